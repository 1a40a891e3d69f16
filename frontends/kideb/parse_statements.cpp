// Parses commands.
#include "frontends/kideb/hints.h"
#include "frontends/kideb/messages.h"
#include "frontends/kideb/parser.h"

namespace tutti::kideb {

// block = "{" { command } "}"
Block* Parser::parseBlock() {
  SourceRange start = peek().range;
  std::vector<Stmt*> statements;
  parseBraces([&] { parseStatement(statements); });
  auto* block = make<Block>(start);
  block->statements = arena_.copy(statements);
  return block;
}

/// The block that an `if` or a loop governs. Without braces, one command is taken for it.
Block* Parser::parseBody() {
  if (at(LeftBrace))
    return parseBlock();
  reportExpected("'{'").help("the body of an 'if' or a loop always stands in braces");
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
    blameUnbalancedBraces();
    if (!isExplained())
      diagnostics_.report(messages::strayElse, start);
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
  Expr* value = parseEnclosedValue(LeftParen, RightParen);
  auto* statement = make<kideb::Print>(start);
  statement->value = value;
  return statement;
}

// if = "if" "(" expression ")" block [ "else" ( if | block ) ]
Stmt* Parser::parseIf() {
  SourceRange start = peek().range;
  std::vector<kideb::If::Arm> arms;
  bool hasElse = false;
  do {
    take();
    Expr* condition = nullptr;
    bool isWhole = parseHeaderInParentheses([&] { condition = parseValue(); });
    arms.push_back({isWhole ? condition : nullptr, parseBody()});
    hasElse = accept(Else);
  } while (hasElse && at(TokenKind::If));

  Block* otherwise = hasElse ? parseBody() : nullptr;
  auto* statement = make<kideb::If>(start);
  statement->arms = arena_.copy(arms);
  statement->otherwise = otherwise;
  return statement;
}

// while = ( "while" | "for" ) "(" expression ")" block
Stmt* Parser::parseWhile() {
  bool isFor = atWord("for");
  SourceRange start = take().range;
  Expr* condition = nullptr;
  bool isWhole = parseHeaderInParentheses([&] {
    size_t ahead = 0;
    while (isFor && !atAnyOf({Semicolon, LeftBrace, RightBrace, RightParen, EndOfFile}, ahead))
      ++ahead;
    if (isFor && (at(Semicolon, ahead) || atType())) {
      diagnostics_.report(messages::forWithClauses, start)
          .help("count with a 'while' loop, or visit elements with 'for (x in a)'");
      throw SyntaxError{};
    }
    condition = parseValue();
  });
  Block* body = parseBody();
  auto* loop = make<kideb::While>(start);
  loop->condition = isWhole ? condition : nullptr;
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

/// Each keyword of another language is a valid name here, so what follows must rule that out.
void Parser::rejectForeignKeyword() {
  if (!at(TokenKind::Name) || peek(1).startsLine)
    return;
  llvm::StringRef hint = hintForKeyword(textOf(peek()));
  if (hint.empty())
    return;
  size_t ahead = 1;
  if (at(LeftParen, 1))
    while (!atAnyOf({LeftBrace, Semicolon, EndOfFile}, ahead))
      ++ahead;
  if (!at(LeftBrace, ahead) && !atTypeKeyword(1) && !atAnyOf({TokenKind::Name, Func}, 1))
    return;
  diagnostics_.report(messages::foreignKeyword, peek().range, textOf(peek())).help(hint);
  if (atWord("do") && at(LeftBrace, 1)) {
    // Its `while` is skipped with it, as it starts no loop.
    take();
    parseBlock();
    accept(TokenKind::While);
  }
  throw SyntaxError{};
}

} // namespace tutti::kideb
