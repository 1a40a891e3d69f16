// Resolves names, infers and checks types, and notes what lowering needs to know of each variable.
// Declarations are in checker.cpp, the rest in the check_*.cpp files.
#pragma once

#include "frontends/common/checker_base.h"
#include "frontends/common/scopes.h"
#include "frontends/kideb/guards.h"

#include <llvm/ADT/DenseSet.h>

namespace tutti::kideb {

void checkProgram(Program& program, Compilation& compilation);

class Checker : CheckerBase {
public:
  Checker(Program& program, Compilation& compilation)
      : CheckerBase(compilation), program_(program) {}

  void run();

private:
  /// A variable or a function: they share one namespace.
  struct Symbol {
    SourceRange declaredAt;
    Variable* variable = nullptr;
    Function* function = nullptr;
    /// Not `declaredAt`, if it is the library's.
    SourceRange name = {};
  };
  using Scope = Scopes<Symbol>::Scope;

  /// What belongs to one function, or to the top level.
  struct Context {
    Function* function = nullptr;
    bool isInLoop = false;
    /// Of the innermost loop.
    bool sawBreak = false;
  };

  /// What the result of an expression is needed for.
  enum class Use : uint8_t { Value, Followed, LentToLibrary };

  /// A file may be imported into several scopes, but each of its faults is reported once.
  template <typename... Arguments>
  Diagnostic& report(const Message& message, Highlight place, const Arguments&... arguments) {
    if (reported_.insert({message.format, place.caret}).second)
      return diagnostics_.report(message, place, arguments...);
    return repeated_.emplace(Diagnostic{message.severity, place, ""});
  }
  AddressUse& addressUse() { return libraryImport_ ? libraryUse_ : program_.addressUse; }

  // Declarations
  Type resolve(const TypeSyntax& syntax);
  Type refuseVar(const Variable& variable, Type type, SourceRange cause);
  void checkDeclaration(Declaration& declaration);
  void checkFunction(Function& function);
  void warnOfUncalledMain();

  // Names
  void declare(Identifier name, Symbol symbol);
  void addToIndex(Entity entity);
  void declareVariable(Variable& variable, Type type);
  const Symbol* lookUp(Identifier name, bool isCalled);
  Variable* resolveVariable(Name& name);
  Type checkName(Name& name);
  void noteAssignment(Variable& variable);

  // Statements. The result says whether control can pass.
  bool checkStatements(Statements statements);
  bool checkStatement(Stmt& statement);
  bool checkBlock(Block& block);
  bool checkImport(Import& import);
  void checkAssign(Assign& assignment);
  void checkValueFor(Variable& variable, Expr& value);
  void checkAssignedValue(Expr& value, Type target, const llvm::Twine& what);
  void checkLength(const Variable& array, const List& list);
  Type checkPlace(Expr& expr, llvm::StringRef what);
  bool checkIf(If& statement);
  bool checkWhile(While& loop);
  void checkForEach(ForEach& loop);
  bool checkLoopBody(Block& body);
  void checkCondition(Expr* condition);
  void checkReturn(Return& statement);
  void checkJump(const Jump& jump);

  // Expressions
  Type check(Expr& expr, Use use = Use::Value);
  Type computeType(Expr& expr, Use use);
  Diagnostic* expectType(const Expr& expr, Type wanted, const llvm::Twine& what);
  Type follow(const Expr& pointer, const llvm::Twine& what, llvm::StringRef advice = "");
  Type checkLiteral(Literal& literal);
  Type checkUnary(Unary& unary);
  Type checkDereference(Dereference& dereference);
  Type checkAddressOf(AddressOf& address, Use use);
  Type checkBinary(Binary& last);
  Type checkOperator(const Binary& binary);
  Type checkList(List& list);

  // Calls
  Type checkCall(Call& call);
  bool checkArgumentCount(const Call& call, size_t wanted, const Symbol* callee);
  void checkSwap(Call& call);

  // TAM code
  Type checkTam(Tam& block);
  void checkParameterAccess(const Tam& block, const tam::Instruction& instruction);
  void checkComparisonSize(const tam::Instruction& before, const tam::Instruction& call);
  bool checkDepths(Tam& block);
  std::optional<int64_t> depthAfter(const tam::Instruction& instruction, int64_t depth);

  Program& program_;
  Scopes<Symbol> scopes_;
  Context context_;
  GuardFacts guardFacts_{sources_};
  /// While in a module of the built-in library, the import that brought it in.
  const Import* libraryImport_ = nullptr;
  /// While in an imported file, the import that stands in the text of the innermost scope.
  SourceRange importInScope_;
  /// Ignored: the library is known to keep to the rules.
  AddressUse libraryUse_;
  /// How many commands so far had a syntax error. Each may have been an assignment or a `return`.
  size_t brokenCount_ = 0;
  /// After an import that failed, any name may have been declared there.
  bool lacksImport_ = false;
  /// The latest declaration of each variable's name, whether or not its scope has ended.
  llvm::StringMap<SourceRange> latestVariables_;
  /// The literals assigned to array variables, whose lengths can be judged only at the end.
  std::vector<std::pair<const Variable*, const List*>> assignedLists_;
  llvm::DenseMap<const Variable*, int64_t> constantSizes_;
  /// The error for each name that was missing, until it is declared.
  llvm::StringMap<Diagnostic*> undeclared_;
  llvm::DenseSet<std::pair<const char*, SourceOffset>> reported_;
  std::optional<Diagnostic> repeated_;
};

} // namespace tutti::kideb
