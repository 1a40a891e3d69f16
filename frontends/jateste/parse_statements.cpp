// Parses statements.
#include "frontends/jateste/hints.h"
#include "frontends/jateste/messages.h"
#include "frontends/jateste/parser.h"

namespace tutti::jateste {

// block = "{" { statement } "}"
Block* Parser::parseBlock() {
  return parseBlockOf<Block>([this](auto& into) { parseStatement(into); });
}

/// The statement that an `if` or a loop governs.
Stmt* Parser::parseBody() {
  rejectLeftoversOfHeader();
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
    if (const char* definition = definitionAhead()) {
      abandonIfBracesUnbalanced();
      if (!atTest() && !at(Using))
        diagnostics_.report(messages::notAtTopLevel, first, definition);
      result_.hasStrayTests = true;
      return parseDefinition();
    }
    if (skipModifiers() || skipUnknownDirective())
      return into.push_back(make<Broken>(first));
    rejectForeignStatement();
    if (at(Else)) {
      rejectStrayElse(into);
      into.push_back(make<Broken>(first));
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
  // Before an operator, these words are names.
  bool standsAlone =
      atAnyOf({Semicolon, RightBrace}, 1) || infoOf(peek(1).kind).category != TokenInfo::Symbol;
  if ((atWord("break") || atWord("continue")) && standsAlone) {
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

// declaration = declarator ";"
void Parser::parseDeclaration(Statements& into) {
  const TypeSyntax* type = parseType();
  Declaration* declaration = parseDeclarator(type, into);
  auto atAnotherName = [this] { return at(Comma) && at(TokenKind::Name, 1); };
  if (atAnotherName())
    diagnostics_.report(messages::severalNames, peek().range)
        .help("write '; " + file_.text(type->range) + " " + textOf(peek(1)) + "'");
  while (atAnotherName()) {
    take();
    declaration = parseDeclarator(type, into);
  }
  // What precedes an error is probably not the whole value.
  Expr* value = std::exchange(declaration->value, nullptr);
  expectSemicolon();
  declaration->value = value;
  declaration->range = rangeFrom(type->range);
}

// declarator = variable [ "=" value ]
Declaration* Parser::parseDeclarator(const TypeSyntax* type, Statements& into) {
  auto* declaration = make<Declaration>(type->range);
  declaration->variable = parseVariable(type);
  // Added now, so that the name is known even if its value has an error.
  into.push_back(declaration);
  if (accept(TokenKind::Assign))
    declaration->value = parseValue();
  return declaration;
}

// if = "if" "(" expression ")" statement [ "else" statement ]
Stmt* Parser::parseIf() {
  SourceRange start = peek().range;
  std::vector<jateste::If::Arm> arms;
  bool hasElse = false;
  do {
    take();
    Expr* condition = nullptr;
    bool isWhole = parseHeaderInParentheses([&] { condition = parseExpression(); });
    Stmt* body = parseBody();
    // With a parenthesis too many or too few, this is not the condition that was meant.
    arms.push_back({isWhole && !llvm::isa<Broken>(body) ? condition : nullptr, body});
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
  bool isWhole =
      keyword.kind == For
          ? parseHeaderInParentheses([&] { parseForClauses(*loop); }, hintForStatement("foreach"))
          : parseHeaderInParentheses([&] { loop->condition = parseExpression(); });
  loop->body = parseBody();
  if (!isWhole || llvm::isa<Broken>(loop->body))
    loop->condition = loop->step = nullptr;
  loop->range = rangeFrom(keyword.range);
  return loop;
}

// for-clauses = [ declarator | expression ] ";" [ expression ] ";" [ expression ]
void Parser::parseForClauses(Loop& loop) {
  Statements start;
  if (atDeclaration()) {
    parseDeclarator(parseType(), start);
  } else if (!at(Semicolon)) {
    auto* statement = make<ExpressionStmt>(peek().range);
    statement->expr = parseExpression();
    start.push_back(statement);
  }
  expectInFor(Semicolon);
  take();
  loop.start = start.empty() ? nullptr : start.front();
  Expr* condition = at(Semicolon) ? nullptr : parseExpression();
  expectInFor(Semicolon);
  take();
  loop.condition = condition;
  loop.step = at(RightParen) ? nullptr : parseExpression();
  if (atAnyOf({Comma, Semicolon}))
    expectInFor(RightParen);
}

/// Throws unless a clause of a `for` ends here with that token.
void Parser::expectInFor(TokenKind kind) {
  if (at(kind))
    return;
  reportExpected(describe(kind))
      .help(
          at(Comma)
              ? "each of the three clauses is one declaration or expression, with ';' between them"
              : hintForStatement("foreach"));
  throw SyntaxError{};
}

bool Parser::atStatementKeyword() const {
  return atTypeKeyword() || atTest() ||
         atAnyOf({TokenKind::If, While, For, TokenKind::Return, Assert, TokenKind::Include});
}

} // namespace tutti::jateste
