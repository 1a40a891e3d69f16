// Turns a checked program into TIR. Every variable gets memory of its own, which TIR's passes turn
// into registers where they can. Definitions are lowered in lowering.cpp, the rest in lower_*.cpp.
#pragma once

#include "frontends/common/lowering_base.h"
#include "frontends/common/program_lowering_base.h"
#include "frontends/jateste/ast.h"

#include <llvm/ADT/DenseMap.h>

namespace tutti::jateste {

void lowerProgram(const Program& program, Compilation& compilation);

/// What the functions of one module share.
class ProgramLowering : public ProgramLoweringBase<Program> {
public:
  using ProgramLoweringBase::ProgramLoweringBase;

  void run();

  ir::Function* functionFor(const Function* function) const { return functions_.lookup(function); }
  /// Null for a variable that belongs to one function.
  ir::Global* globalFor(const Variable* variable) const { return globals_.lookup(variable); }
  ir::SourceVariable inSource(const Variable& variable, bool isParameter = false) const;
  bool mayFreeBlocks() const { return mayFreeBlocks_; }
  /// A function that does what the built-in does, for use as a value.
  ir::Function* wrapperFor(Builtin builtin, const ir::Type* type, SourceOffset use);

private:
  std::vector<const Function*> definitions() const;
  void declare(const Function& function);
  void declareGlobals();
  void lowerEntry();
  void lowerExtern(const Function& function);
  ir::Function* lowerDeclarations();
  void lowerLibrary();
  void lowerTests();
  void lowerTest(const Function& subject, const Test& test, ir::Function* declarations);
  void generateTest(const Function& subject, ir::Function* declarations);

  bool mayFreeBlocks_ = false;
  llvm::DenseMap<const Function*, ir::Function*> functions_;
  llvm::DenseMap<const Variable*, ir::Global*> globals_;
  std::map<std::pair<Builtin, const ir::Type*>, ir::Function*> wrappers_;
};

/// Fills one TIR function.
class FunctionLowering : public LoweringBase {
public:
  FunctionLowering(ProgramLowering& shared, ir::Function& function);

  void lowerBody(const Function& function);
  void lowerStatements(llvm::ArrayRef<Stmt*> statements);
  void lowerStatement(const Stmt& statement);
  /// An array may be given by its address. Returns null if there is no result.
  ir::Value* lowerBuiltin(Builtin builtin, ir::Value* argument);

private:
  using LoweringBase::at;
  ir::Builder& at(const Expr& expr) { return at(expr.anchor); }

  // Statements
  void lowerDeclaration(const Declaration& declaration);
  void lowerIfStatement(const If& statement);
  void lowerLoopStatement(const Loop& loop);
  void lowerReturn(const Return& statement);

  // Expressions
  /// After its implicit conversion. Null if the type is void.
  Value* valueOf(const Expr& expr);
  Value* unconvertedValueOf(const Expr& expr);
  Value* applyConversion(const Expr& expr, Value* value);
  void discard(const Expr& expr);
  std::optional<ir::Constant> constantOf(const Expr& expr);
  Value* lowerFunctionValue(const Name& name);
  Value* lowerCast(const Cast& cast);
  Value* lowerIndex(const Index& index);

  // Operators
  Value* conditionOf(const Expr& expr);
  Value* lowerUnary(const Unary& unary);
  Value* lowerIncrement(const Increment& increment);
  Value* lowerBinary(const Binary& last);
  Value* lowerOperator(TokenKind op, Value* left, Value* right);
  Value* lowerAssign(const Assign& assignment, bool needsValue);
  void assign(Value* address, const Expr& value);
  Value* join(Value* text, Value* value);

  // Calls
  Value* lowerCall(const Call& call);
  Value* receiverOf(const Call& call);
  Value* lowerLength(Value* sequence);

  // Memory
  Value* makeStorage(const Type* type, bool isAddressTaken, llvm::StringRef name = "");
  Value* makeVariable(const Variable& variable);
  Value* addressOf(const Expr& expr);
  Value* nonNull(const Expr& pointer, const Expr& use);
  Value* checkedElement(const Index& index);
  ir::Attributes newAttributes() const;
  Value* lowerNew(const New& creation);
  void assignList(Value* address, const List& list);
  Value* lowerElements(const List& list);

  // Checks in tests
  void lowerCheck(const Expr& expr);
  Value* operandText(Value* value);

  ProgramLowering& shared_;
  /// In a method, the address of its struct.
  Value* this_ = nullptr;
  llvm::DenseMap<const Variable*, Value*> addresses_;
};

/// The attribute that gives a value of `type` its printed form.
ir::Attributes printFormat(const ir::Type* type);

} // namespace tutti::jateste
