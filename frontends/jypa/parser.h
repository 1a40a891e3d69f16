// Jypa's recursive-descent parser. Each function stands under its grammar rule: declarations in
// parser.cpp, the rest in the parse_*.cpp files.
#pragma once

#include "frontends/common/brace_parser.h"
#include "frontends/common/frontend.h"
#include "frontends/jypa/ast.h"

namespace tutti::jypa {

/// Returns whether the tree is complete enough to check.
bool parseProgram(Program& program, Compilation& compilation);

class Parser final : BraceParser<TokenKind> {
public:
  Parser(Program& program, Diagnostics& diagnostics);

  /// Fills the program. Returns false if its structure is too unreliable for the checker.
  bool parseFile();

private:
  using enum TokenKind;
  using Statements = std::vector<Stmt*>;

  bool atStatementKeyword() const override;
  bool atDefinition() const override { return at(TokenKind::Function); }

  // Declarations
  bool atTypeKeyword(size_t ahead = 0) const;
  bool atDeclaration() const;
  void parseDeclaration(Statements& into);
  Stmt* parseFunction();
  Holder parseType();
  Variable* parseVariable(const Holder& type);

  // Statements
  void parseStatement(Statements& into);
  void parseUnguardedStatement(Statements& into);
  Block* parseBlock();
  Block* parseBody(const Token& keyword);
  Expr* parseCondition();
  Stmt* parseIf();
  Stmt* parseLoop();
  void parseForClauses(Loop& loop);
  Stmt* parseReturn();
  Stmt* parseAssignmentOrCall();
  Assignment* parseAssignment();
  bool atAssignmentOperator(size_t ahead = 0) const;

  // Expressions
  Expr* parseExpression();
  Expr* parseBinary(Precedence loosest);
  Expr* parseOperand(Precedence loosest);
  Expr* parsePrimary();
  jypa::Name* parseName();
  Expr* parseCall();

  // Mistakes
  bool atForeignFunction() const;
  void rejectTypeAfterName();
  bool atHeaderOfBlock(size_t ahead) const;
  void rejectForeignKeyword();
  void rejectMisspeltKeyword();
  void rejectFloorDivision();
  [[noreturn]] void rejectCast(const Token& type, SourceRange range);
  [[noreturn]] void rejectOperatorWord();

  Program& program_;
  /// The innermost one being parsed.
  jypa::Function* function_ = nullptr;
};

} // namespace tutti::jypa
