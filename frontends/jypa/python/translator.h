// Translates a checked program to Python that prints the same, and fails where it fails.
// Statements are in translator.cpp, expressions in translate_expressions.cpp.
#pragma once

#include "frontends/common/frontend.h"
#include "frontends/jypa/python/layout.h"
#include "frontends/jypa/python/names.h"
#include "frontends/jypa/python/prelude.h"

namespace tutti::jypa {

/// Reports what Python cannot hold.
std::string translateToPython(const Program& program, Compilation& compilation);

class PythonTranslator {
public:
  PythonTranslator(const Program& program, Diagnostics& diagnostics)
      : program_(program), diagnostics_(diagnostics), names_(program), layout_(program) {}

  std::string translateProgram();

private:
  // CPython's parser has 6,000 frames, and its compiler goes 3,000 nodes deep. Depth is counted in
  // the parser's frames, generously enough to keep within both limits and that of 200 brackets.
  static constexpr size_t maxDepth = 5800;
  static constexpr size_t depthOfOperator = 2;
  static constexpr size_t depthOfBlock = 10;
  static constexpr size_t depthOfBrackets = 30;
  static constexpr unsigned maxLoops = 20;
  static constexpr unsigned maxIndentation = 99;

  /// A Python expression.
  struct Code {
    std::string text;
    Precedence precedence = Precedence::Primary;
    size_t depth = 0;
  };

  /// What encloses the current statement, in the Python.
  struct Context {
    unsigned loops = 0;
    size_t depth = 0;
  };

  // Statements
  void translateStatement(const Stmt& statement);
  void translateStatements(const Block& block);
  /// Writes `header` and the block under it, which `step` may end.
  void translateSuite(const llvm::Twine& header, SourceRange keyword, const Block& body,
                      const Assignment* step = nullptr);
  std::string assignmentText(const Assignment& assignment);
  void translateIf(const If& statement);
  void translateLoop(const Loop& loop);
  void translateFunction(const Function& function);
  /// The text of a whole expression.
  std::string finish(Code code, const Expr& expr);
  std::string valueText(const Expr& expr) { return finish(translate(expr), expr); }
  std::string conditionText(const Expr& expr) {
    return finish(notNull(translate(expr), expr), expr);
  }

  // Expressions. `translate` leaves out the expression's own parentheses.
  Code translate(const Expr& expr);
  Code translateLiteral(const Literal& literal);
  Code translateUnary(const Unary& unary);
  Code translateChain(const Binary& last);
  Code translateOperator(const Binary& binary, Code left);
  Code translateCall(const Call& source);
  /// The Python for an operator, or "" where only a function will do.
  static llvm::StringRef symbolFor(const Binary& binary);
  Code translateAsCall(const Binary& binary, Code left, Code right);
  /// Adds the conversion or the check that Python would not make by itself.
  Code asOperand(Code code, const Expr& operand, const Binary& binary);
  Code notNull(Code code, const Expr& expr);
  /// Adds parentheses if the source has them, or if the code binds less tightly than `loosest`.
  static Code enclose(Code code, const Expr& expr, Precedence loosest);
  static Code call(llvm::StringRef function, llvm::ArrayRef<Code> arguments);

  const Program& program_;
  Diagnostics& diagnostics_;
  PythonNames names_;
  PythonLayout layout_;
  PythonPrelude prelude_;
  Context context_;
};

} // namespace tutti::jypa
