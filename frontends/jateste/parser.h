// JaTesté's recursive-descent parser. Each function stands under its grammar rule: declarations in
// parser.cpp, the rest in the parse_*.cpp files.
#pragma once

#include "frontends/common/brace_parser.h"
#include "frontends/jateste/ast.h"

namespace tutti::jateste {

class Parser final : BraceParser<TokenKind> {
public:
  Parser(Program& program, File& file, llvm::ArrayRef<Token> tokens, Diagnostics& diagnostics);

  /// Fills the file. Returns false if its structure is too unreliable for the checker.
  bool parseFile();

private:
  using enum TokenKind;
  using Statements = std::vector<Stmt*>;

  bool atStatementKeyword() const override;
  bool atDefinition() const override { return definitionAhead() != nullptr; }

  // Definitions
  const char* definitionAhead() const;
  void parseDefinition();
  void parseInclude();
  void parseStruct();
  void parseMember(jateste::Struct& owner, std::vector<Variable*>& fields,
                   std::vector<Function*>& methods);
  void parseFunction();
  void parseSignatureAndBody(Function& function, SourceRange start);
  llvm::ArrayRef<Variable*> parseParameters();
  llvm::ArrayRef<Test> parseTests();
  void parseStrayTests();
  bool atTest(size_t ahead = 0) const { return atWord("with", ahead) && atWord("test", ahead + 1); }

  // Types
  std::optional<size_t> skipType(size_t ahead, unsigned depth = 0) const;
  bool atTypeKeyword(size_t ahead = 0) const;
  bool atDeclaration() const;
  bool atSignature(size_t ahead) const;
  const TypeSyntax* parseType();
  const TypeSyntax* parseBaseType();
  const TypeSyntax* parseTypeSuffix(const TypeSyntax* inner);
  std::optional<uint64_t> parseArrayLength();
  Variable parseVariable(const TypeSyntax* type);

  // Statements
  Block* parseBlock();
  Stmt* parseBody();
  void parseStatement(Statements& into);
  Stmt* parseCompoundStatement();
  Stmt* parseSimpleStatement();
  void parseDeclaration(Statements& into);
  Declaration* parseDeclarator(const TypeSyntax* type, Statements& into);
  Stmt* parseIf();
  Stmt* parseLoop();
  void parseForClauses(Loop& loop);
  void expectInFor(TokenKind kind);

  // Expressions
  Expr* parseExpression();
  Expr* parseValue();
  Expr* parseBinary();
  Expr* parsePrefix();
  Expr* parsePostfix();
  Expr* parseSuffix(Expr* operand);
  Expr* parsePrimary();
  Expr* parseNew();
  Expr* parseEnclosedExpression(TokenKind open, TokenKind close);

  // Mistakes
  bool atWordOrLiteral(size_t ahead) const;
  std::optional<size_t> skipParentheses(size_t ahead) const;
  bool skipModifiers();
  void rejectForeignStatement();
  bool skipUnknownDirective();
  void rejectStrayElse(llvm::ArrayRef<Stmt*> before);
  void rejectLeftoversOfHeader();
  bool atSemicolonBeforeBody() const;
  void skipEarlySemicolon();
  bool skipMisspeltTestHeader();
  void rejectForeignOperator(const Expr& operand);
  [[noreturn]] void rejectOperand();

  File& result_;
};

} // namespace tutti::jateste
