// Parses commands.
#include "frontends/kideb/messages.h"
#include "frontends/kideb/parser.h"

namespace tutti::kideb {

// block = "{" { command } "}"
Block* Parser::parseBlock() {
  return parseBlockOf<Block>([this](auto& into) { parseStatement(into); });
}

/// The block that an `if` or a loop governs. Without braces, one command is taken for it.
Block* Parser::parseBody() {
  skipSemicolonBeforeBody();
  if (at(LeftBrace))
    return parseBlock();
  if (at(LeftParen) && previous().kind == Else) {
    reportExpected("'{'").help("a further condition is written 'else if (...)'");
    throw SyntaxError{};
  }
  reportExpected("'{'").help("the body of an 'if' or a loop always stands in braces");
  if (accept(Colon)) {
    // Only the indentation shows where this body ends.
    recovery_.markStructureUnreliable();
    recovery_.suppressCascade();
  }
  try {
    // This succeeds if the file has a '}' to spare.
    return parseBlock();
  } catch (const SyntaxError&) {
    if (at(RightBrace) || atEnd())
      throw;
  }
  SourceRange start = peek().range;
  Nesting::Level level(statementNesting_, start);
  std::vector<Stmt*> statements{make<Broken>(start)};
  parseStatement(statements);
  auto* block = make<Block>(start);
  block->statements = arena_.copy(statements);
  return block;
}

// command = ";" | compound-command | declaration | simple-command ";"
void Parser::parseStatement(std::vector<Stmt*>& into) {
  SourceRange first = peek().range;
  bool isWhole = parseOrSkip([&] {
    if (accept(Semicolon))
      return;
    rejectForeignKeyword();
    rejectTypeAfterName();
    if (Stmt* compound = parseCompoundStatement()) {
      into.push_back(compound);
    } else if (atType()) {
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

// compound-command = block | if | while | for | function | import | print
Stmt* Parser::parseCompoundStatement() {
  SourceRange start = peek().range;
  switch (peek().kind) {
  case LeftBrace: return parseBlock();
  case TokenKind::If: return parseIf();
  case TokenKind::While: return parseWhile();
  case Func: take(); return parseFunction(start, {{Type::Auto}, start});
  case TokenKind::Import: return parseImport();
  case TokenKind::Print: return parsePrint();
  case Else:
    abandonIfBracesUnbalanced();
    if (!recovery_.wouldCascade())
      diagnostics_.report(messages::strayElse, start, "else");
    take();
    if (at(LeftBrace))
      parseBlock();
    return make<Broken>(start);
  default: return atFor() ? parseFor() : nullptr;
  }
}

// simple-command = "return" expression | "break" | "continue" | expression [ "=" expression ]
Stmt* Parser::parseSimpleStatement() {
  SourceRange start = peek().range;
  if (accept(TokenKind::Return)) {
    if (at(Semicolon)) {
      reportExpected("a value").help("every function has a result; write 'return 0;'");
      throw SyntaxError{};
    }
    auto* statement = make<kideb::Return>(start);
    statement->value = parseValue();
    return statement;
  }
  if (atAnyOf({Break, Continue})) {
    auto* statement = make<Jump>(start);
    statement->isBreak = take().kind == Break;
    return statement;
  }
  Expr* expr = parseExpression();
  if (accept(TokenKind::Assign)) {
    auto* assignment = make<kideb::Assign>(start);
    assignment->target = expr;
    assignment->value = parseValue();
    return assignment;
  }
  auto* statement = make<ExpressionStmt>(start);
  statement->expr = expr;
  return statement;
}

// print = "print" "(" expression ")"
Stmt* Parser::parsePrint() {
  SourceRange start = take().range;
  if (!at(LeftParen))
    reportExpected("'('").help("the value stands in parentheses: 'print(x);'");
  Expr* value = parseEnclosed(LeftParen, RightParen, [this] {
    Expr* first = at(RightParen) ? nullptr : parseValue();
    if (first && !at(Comma))
      return first;
    diagnostics_.report(messages::printCount, peek().range)
        .help(first ? "write one 'print' for each"
                    : "'print_newline()' of 'builtins/print' writes an empty line");
    throw SyntaxError{};
  });
  auto* statement = make<kideb::Print>(start);
  statement->value = value;
  return statement;
}

// if = "if" condition block [ "else" ( if | block ) ]
Stmt* Parser::parseIf() {
  SourceRange start = peek().range;
  std::vector<kideb::If::Arm> arms;
  bool hasElse = false;
  do {
    take();
    Expr* condition = parseCondition();
    arms.push_back({condition, parseBody()});
    hasElse = accept(Else);
  } while (hasElse && at(TokenKind::If));

  Block* otherwise = hasElse ? parseBody() : nullptr;
  auto* statement = make<kideb::If>(start);
  statement->arms = arena_.copy(arms);
  statement->otherwise = otherwise;
  return statement;
}

// condition = "(" expression ")"
// Null after an error.
Expr* Parser::parseCondition() {
  const Token& keyword = previous();
  Expr* condition = nullptr;
  bool isWhole = parseHeaderInParentheses([&] {
    if (textOf(keyword) == "for")
      rejectForeignFor(keyword);
    condition = parseValue();
  });
  return isWhole ? condition : nullptr;
}

// while = ( "while" | "for" ) condition block
Stmt* Parser::parseWhile() {
  SourceRange start = take().range;
  Expr* condition = parseCondition();
  Block* body = parseBody();
  auto* loop = make<kideb::While>(start);
  loop->condition = condition;
  loop->body = body;
  return loop;
}

/// `for` is also a name, so `for (e)` is a call unless a body follows.
bool Parser::atFor() const {
  if (!atWord("for") || !at(LeftParen, 1))
    return atWord("for") && at(TokenKind::Name, 1);
  size_t ahead = 2;
  for (int depth = 1; depth > 0; ++ahead) {
    if (atAnyOf({LeftBrace, RightBrace, Semicolon, EndOfFile}, ahead))
      return true;
    depth += at(LeftParen, ahead) - at(RightParen, ahead);
  }
  return atAnyOf({LeftBrace, TokenKind::Name}, ahead) ||
         infoOf(peek(ahead).kind).category == TokenInfo::Keyword;
}

// for = "for" ( "(" NAME "in" expression ")" | NAME "in" expression ) block
Stmt* Parser::parseFor() {
  if (at(LeftParen, 1) && !(at(TokenKind::Name, 2) && atWord("in", 3)))
    return parseWhile();
  auto* loop = make<ForEach>(take().range);
  auto parseContents = [&] {
    loop->variable.name = expectName();
    if (!atWord("in"))
      failExpecting("'in'");
    take();
    loop->block = parseValue();
  };
  if (!(at(LeftParen) ? parseHeaderInParentheses(parseContents) : parseHeader(parseContents)))
    loop->block = nullptr;
  loop->body = parseBody();
  loop->range = rangeFrom(loop->range);
  return loop;
}

bool Parser::atStatementKeyword() const {
  return atTypeKeyword() || (atWord("for") && atAnyOf({LeftParen, TokenKind::Name}, 1)) ||
         atAnyOf({TokenKind::If, TokenKind::While, TokenKind::Return, TokenKind::Import,
                  TokenKind::Print, Func, Break, Continue});
}

} // namespace tutti::kideb
