// KIDEB's recursive-descent parser. Each function stands under its grammar rule: declarations in
// parser.cpp, the rest in the parse_*.cpp files.
#pragma once

#include "frontends/common/brace_parser.h"
#include "frontends/kideb/ast.h"

namespace tutti::kideb {

class Parser final : BraceParser<TokenKind> {
public:
  Parser(Program& program, const SourceFile& file, llvm::ArrayRef<Token> tokens,
         Diagnostics& diagnostics);

  /// Returns false if the file's structure is too unreliable for the checker.
  bool parseFile(Statements& result);

private:
  using enum TokenKind;

  bool atStatementKeyword() const override;
  bool atDefinition() const override { return at(Func); }

  // Declarations
  bool atTypeKeyword(size_t ahead = 0) const;
  bool atStar(size_t ahead = 0) const { return atAnyOf({Star, Percent}, ahead); }
  bool atType() const;
  TypeSyntax parseType();
  Variable parseVariable(TypeSyntax type);
  void parseDeclaration(std::vector<Stmt*>& into);
  Stmt* parseFunction(SourceRange start, TypeSyntax result);
  Stmt* parseImport();

  // Statements, which KIDEB calls commands
  Block* parseBlock();
  Block* parseBody();
  void parseStatement(std::vector<Stmt*>& into);
  Stmt* parseCompoundStatement();
  Stmt* parseSimpleStatement();
  Stmt* parsePrint();
  Stmt* parseIf();
  Expr* parseCondition();
  Stmt* parseWhile();
  bool atFor() const;
  Stmt* parseFor();

  // Expressions
  Expr* parseValue();
  Expr* parseExpression();
  Expr* parseBinary(Precedence loosest);
  Expr* parseNegation(Precedence loosest);
  Expr* parsePrefix();
  Expr* parsePostfix();
  Expr* parsePrimary();
  Expr* parseTam();
  Expr* parseEnclosedValue(TokenKind open, TokenKind close);

  // Mistakes
  void rejectTypeAfterName();
  void rejectForeignFor(const Token& keyword);
  void rejectForeignKeyword();
  void rejectForeignOperator();
  void rejectForeignPrefix();
  [[noreturn]] void rejectOperand();
};

} // namespace tutti::kideb
