// OpenJ's recursive-descent parser. Each function stands under its grammar rule: declarations in
// parser.cpp, the rest in the parse_*.cpp files.
#pragma once

#include "frontends/common/brace_parser.h"
#include "frontends/common/frontend.h"
#include "frontends/openj/ast.h"

namespace tutti::openj {

/// Returns whether the tree is complete enough to check.
bool parseProgram(Program& program, Compilation& compilation);

class Parser final : BraceParser<TokenKind> {
public:
  Parser(Program& program, llvm::ArrayRef<Token> tokens, Diagnostics& diagnostics);

  /// Fills the program. Returns false if its structure is too unreliable for the checker.
  bool parseFile();

private:
  using enum TokenKind;
  using Statements = std::vector<Stmt*>;
  using Expressions = llvm::SmallVector<Expr*, 4>;

  bool atStatementKeyword() const override;
  bool atDefinition() const override { return at(Def); }

  // Definitions
  void parseTopLevelItem();
  Function& parseFunction();

  // Statements
  Body parseBody();
  void parseStatementInto(Statements& into);
  Stmt* parseStatement();
  Stmt* parseIf();
  Expr* parseCondition();
  Stmt* parseLoop();
  void parseForClauses(Loop& loop);
  Stmt* parsePrint();
  Stmt* parseReturn();
  bool atOperandOnSameLine() const { return !peek().startsLine && atExpression(); }
  Stmt* parseSimpleStatement();
  Stmt* parseMultipleAssign(Expr* first);
  void parseMoreValues(Expressions& values);

  // Expressions
  bool atExpression() const;
  Expr* parseExpression() { return parseBinary(Precedence::Or); }
  Expr* parseBinary(Precedence loosest);
  Expr* parsePrefix();
  Expr* parseOperand();
  void requireAssignable(const Expr& target, TokenKind op);
  Expr* parsePostfix();
  Expr* parsePrimary();
  Expr* parseCall();
  Expr* parseArray();
  Expr* parseHash();

  // Mistakes
  bool atForeignDefinition() const;
  void skipToDefinition();
  void parseBodyWithoutBrace(Statements& into);
  [[noreturn]] void rejectStrayElse();
  void rejectCommasBetweenClauses();
  const Token* commaInParenthesesAhead() const;
  [[noreturn]] void rejectSeveralPrinted(const Token& comma);
  [[noreturn]] void rejectUnusedValue(const Expr& expr, size_t start);
  std::string adviceForUnused(const Expr& expr, size_t start) const;
  void rejectForeignKeyword(const Token& word);
  void skipRestOfHash();

  Program& program_;
  /// How many more '}' than '{' the file has.
  std::ptrdiff_t unopenedBraces_;
};

} // namespace tutti::openj
