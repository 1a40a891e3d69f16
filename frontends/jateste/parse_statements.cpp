// Parses statements.
#include "frontends/jateste/hints.h"
#include "frontends/jateste/messages.h"
#include "frontends/jateste/parser.h"

namespace tutti::jateste {

// block = "{" { statement } "}"
Block* Parser::parseBlock() {
  SourceRange start = peek().range;
  Statements statements;
  parseBraces([&] { parseStatement(statements); });
  auto* block = make<Block>(start);
  block->statements = arena_.copy(statements);
  return block;
}

/// The statement that an `if` or a loop governs.
Stmt* Parser::parseBody() {
  if (at(LeftBrace))
    return parseBlock();
  if (at(RightBrace) || atEnd())
    failExpecting("a statement");
  SourceRange start = peek().range;
  Nesting::Level level(statementNesting_, start);
  Statements statements;
  parseStatement(statements);
  return statements.size() == 1 ? statements.front() : make<Broken>(start);
}

// statement = compound-statement | declaration | simple-statement ";"
void Parser::parseStatement(Statements& into) {
  SourceRange first = peek().range;
  bool isWhole = parseOrSkip([&] {
    if (skipForeignKeyword()) {
      into.push_back(make<Broken>(first));
    } else if (const char* definition = definitionAhead()) {
      if (!atTest() && !at(Using))
        diagnostics_.report(messages::notAtTopLevel, first, definition);
      parseDefinition();
    } else if (Stmt* compound = parseCompoundStatement()) {
      into.push_back(compound);
    } else if (atDeclaration()) {
      parseDeclaration(into);
    } else {
      Stmt* simple = parseSimpleStatement();
      expectSemicolon();
      simple->range = rangeFrom(first);
      into.push_back(simple);
    }
  });
  if (!isWhole)
    into.push_back(make<Broken>(first));
}

// compound-statement = block | if | loop
Stmt* Parser::parseCompoundStatement() {
  switch (peek().kind) {
  case LeftBrace: return parseBlock();
  case TokenKind::If: return parseIf();
  case While:
  case For: return parseLoop();
  case Else: {
    if (!isExplained())
      diagnostics_.report(messages::strayElse, peek().range)
          .help("an 'if' governs one statement; put several in braces");
    SourceRange start = take().range;
    parseBody();
    explain();
    return make<Broken>(start);
  }
  default: return nullptr;
  }
}

// simple-statement = [ "return" [ expression ] | "break" | "continue"
//                    | "assert" "(" expression ")" | expression ]
Stmt* Parser::parseSimpleStatement() {
  SourceRange start = peek().range;
  if (at(Semicolon))
    return make<Empty>(start);
  if (accept(TokenKind::Return)) {
    auto* statement = make<jateste::Return>(start);
    if (!atAnyOf({Semicolon, RightBrace}))
      statement->value = parseValue();
    return statement;
  }
  if ((atWord("break") || atWord("continue")) && atAnyOf({Semicolon, RightBrace}, 1)) {
    auto* statement = make<Jump>(start);
    statement->isBreak = textOf(take()) == "break";
    return statement;
  }
  auto* statement = make<ExpressionStmt>(start);
  statement->isAssert = accept(Assert);
  statement->expr =
      statement->isAssert ? parseEnclosedExpression(LeftParen, RightParen) : parseExpression();
  return statement;
}

// declaration = variable [ "=" value ] ";"
void Parser::parseDeclaration(Statements& into) {
  SourceRange start = peek().range;
  const TypeSyntax* type = parseType();
  for (bool isFirst = true;; isFirst = false) {
    auto* declaration = make<Declaration>(start);
    declaration->variable = parseVariable(type);
    // Added now, so that the name is known even if its value has an error.
    into.push_back(declaration);
    Expr* value = accept(TokenKind::Assign) ? parseValue() : nullptr;
    bool hasAnotherName = at(Comma) && at(TokenKind::Name, 1);
    if (!hasAnotherName)
      expectSemicolon();
    declaration->value = value;
    declaration->range = rangeFrom(start);
    if (!hasAnotherName)
      return;
    if (isFirst)
      diagnostics_.report(messages::severalNames, peek().range)
          .help("write '; " + file_.text(type->range) + " " + textOf(peek(1)) + "'");
    take();
  }
}

// if = "if" "(" expression ")" statement [ "else" statement ]
Stmt* Parser::parseIf() {
  SourceRange start = peek().range;
  std::vector<jateste::If::Arm> arms;
  bool hasElse = false;
  do {
    take();
    Expr* condition = nullptr;
    parseHeaderInParentheses([&] { condition = parseExpression(); });
    arms.push_back({condition, parseBody()});
    hasElse = accept(Else);
  } while (hasElse && at(TokenKind::If));

  Stmt* otherwise = hasElse ? parseBody() : nullptr;
  auto* statement = make<jateste::If>(start);
  statement->arms = arena_.copy(arms);
  statement->otherwise = otherwise;
  return statement;
}

// loop = "while" "(" expression ")" statement | "for" "(" for-clauses ")" statement
Stmt* Parser::parseLoop() {
  const Token& keyword = take();
  auto* loop = make<Loop>(keyword.range);
  loop->keyword = keyword.kind;
  parseHeaderInParentheses([&] {
    if (keyword.kind == For)
      parseForClauses(*loop);
    else
      loop->condition = parseExpression();
  });
  loop->body = parseBody();
  loop->range = rangeFrom(keyword.range);
  return loop;
}

// for-clauses = ( declaration | [ expression ] ";" ) [ expression ] ";" [ expression ]
void Parser::parseForClauses(Loop& loop) {
  if (atDeclaration()) {
    Statements declarations;
    parseDeclaration(declarations);
    loop.start = declarations.front();
    for (Stmt* extra : llvm::drop_begin(declarations))
      skippedNames_.insert(llvm::cast<Declaration>(extra)->variable.name.text);
  } else if (!accept(Semicolon)) {
    auto* statement = make<ExpressionStmt>(peek().range);
    statement->expr = parseExpression();
    expect(Semicolon);
    loop.start = statement;
  }
  Expr* condition = at(Semicolon) ? nullptr : parseExpression();
  expect(Semicolon);
  loop.condition = condition;
  loop.step = at(RightParen) ? nullptr : parseExpression();
}

bool Parser::atStatementKeyword() const {
  return atTypeKeyword() || atTest() ||
         atAnyOf({TokenKind::If, While, For, TokenKind::Return, Assert, TokenKind::Include});
}

/// Reports a keyword of another language. Returns true if it only decorates a declaration, which
/// can be parsed now that it is skipped; throws if it starts a statement of its own.
bool Parser::skipForeignKeyword() {
  if (!at(TokenKind::Name) || peek(1).startsLine)
    return false;
  // Each of these words is also a valid name, so what follows must rule that out.
  bool precedesType = atTypeKeyword(1);
  bool precedesBody =
      at(LeftBrace, 1) || (at(TokenKind::Name, 1) && atAnyOf({LeftBrace, LeftParen}, 2));
  if (!precedesType && !precedesBody && !at(LeftParen, 1))
    return false;
  llvm::StringRef word = textOf(peek());
  llvm::StringRef hint = hintForKeyword(word);
  if (hint.empty())
    return false;
  if (at(LeftParen, 1)) {
    size_t ahead = 2;
    while (!atAnyOf({LeftBrace, Semicolon, EndOfFile}, ahead))
      ++ahead;
    if (!at(LeftBrace, ahead) || !at(RightParen, ahead - 1))
      return false;
  }
  diagnostics_.report(messages::foreignKeyword, take().range, word).help(hint);
  if (word == "typedef")
    structureIsSure_ = false;
  if (!precedesType || word == "typedef")
    throw SyntaxError{};
  return true;
}

} // namespace tutti::jateste
