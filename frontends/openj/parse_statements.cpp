// Parses statements. Nothing separates them: each ends where its grammar rule can take no more.
#include "frontends/openj/hints.h"
#include "frontends/openj/messages.h"
#include "frontends/openj/parser.h"

namespace tutti::openj {

// body = "{" { statement | ";" } "}"
Body Parser::parseBody() {
  skipSemicolonBeforeBody();
  Statements statements;
  if (at(LeftBrace))
    parseBraces([&] { parseStatementInto(statements); });
  else
    parseBodyWithoutBrace(statements);
  return arena_.copy(statements);
}

void Parser::parseStatementInto(Statements& into) {
  if (accept(Semicolon) || parseOrSkip([&] { into.push_back(parseStatement()); }))
    return;
  // Skipping stops after a '}', which may have closed an arm or a hash inside the statement.
  if (previous().kind == RightBrace && !atStatementKeyword() && !at(RightBrace))
    recovery_.suppressCascade();
}

// statement = function | if | loop | print | return | "break" | simple-statement
Stmt* Parser::parseStatement() {
  const Token& first = peek();
  if (infoOf(first.kind).category == TokenInfo::Keyword && at(TokenKind::Assign, 1)) {
    diagnostics_.report(messages::reservedWord, first.range, textOf(first));
    throw SyntaxError{};
  }
  switch (first.kind) {
  case Def: {
    auto* definition = make<Definition>(take().range);
    Function& function = parseFunction();
    function.isNested = true;
    definition->function = &function;
    return definition;
  }
  case TokenKind::If: return parseIf();
  case ElseIf:
  case Else: rejectStrayElse();
  case While:
  case For: return parseLoop();
  case TokenKind::Print: return parsePrint();
  case TokenKind::Return: return parseReturn();
  case TokenKind::Break: return make<openj::Break>(take().range);
  default: return parseSimpleStatement();
  }
}

// if = "if" condition body { ( "elseif" | "else" "if" ) condition body } [ "else" body ]
Stmt* Parser::parseIf() {
  SourceRange start = peek().range;
  std::vector<openj::If::Arm> arms;
  do {
    accept(Else);
    take();
    Expr* condition = parseCondition();
    arms.push_back({condition, parseBody()});
  } while (at(ElseIf) || (at(Else) && at(TokenKind::If, 1)));

  Body otherwise = accept(Else) ? parseBody() : Body();
  auto* statement = make<openj::If>(start);
  statement->arms = arena_.copy(arms);
  statement->otherwise = otherwise;
  return statement;
}

// condition = "(" expression ")"
Expr* Parser::parseCondition() {
  Expr* condition = nullptr;
  parseHeaderInParentheses([&] {
    condition = parseExpression();
    if (atWord("in")) {
      diagnostics_.report(messages::foreignOperator, peek().range, "in")
          .help(hintForFunction("contains") + "; search an array with a loop");
      throw SyntaxError{};
    }
  });
  // `while (line = input)` is an idiom, and parentheses show intent.
  const auto* assignment = llvm::dyn_cast_if_present<openj::Assign>(condition);
  if (assignment && !assignment->isParenthesised &&
      llvm::isa_and_present<Literal, openj::Name, Global>(assignment->value))
    diagnostics_.report(messages::assignmentAsCondition, highlight(*assignment))
        .help("write '==' to compare, or put the assignment in parentheses of its own");
  return condition;
}

// loop = "while" condition body | "for" "(" for-clauses ")" body
Stmt* Parser::parseLoop() {
  const Token& keyword = take();
  auto* loop = make<Loop>(keyword.range);
  loop->keyword = keyword.kind;
  if (keyword.kind == For)
    parseHeaderInParentheses([&] { parseForClauses(*loop); }, hintForFunction("range"));
  else
    loop->condition = parseCondition();
  loop->body = parseBody();
  loop->range = rangeFrom(keyword.range);
  return loop;
}

// for-clauses = [ simple-statement ] ";" [ expression ] ";" [ simple-statement ]
void Parser::parseForClauses(Loop& loop) {
  if (atWord("in", 1))
    rejectForeignKeyword(peek(1));
  rejectCommasBetweenClauses();
  loop.start = at(Semicolon) ? nullptr : parseSimpleStatement();
  expect(Semicolon);
  loop.condition = at(Semicolon) ? nullptr : parseExpression();
  expect(Semicolon);
  loop.step = at(RightParen) ? nullptr : parseSimpleStatement();
}

// print = "print" [ expression ]
Stmt* Parser::parsePrint() {
  SourceRange start = take().range;
  Expr* value = nullptr;
  if (atOperandOnSameLine()) {
    if (at(LeftParen) && at(RightParen, 1)) {
      take();
      reportExpected("an expression").help("'print' alone writes an empty line");
      throw SyntaxError{};
    }
    if (const Token* comma = commaInParenthesesAhead())
      rejectSeveralPrinted(*comma);
    value = parseExpression();
    if (at(Comma))
      rejectSeveralPrinted(peek());
  }
  auto* statement = make<openj::Print>(start);
  statement->value = value;
  return statement;
}

// return = "return" [ expression { "," expression } ]
Stmt* Parser::parseReturn() {
  SourceRange start = take().range;
  Expressions values;
  if (atOperandOnSameLine()) {
    values.push_back(parseExpression());
    parseMoreValues(values);
  }
  auto* statement = make<openj::Return>(start);
  statement->values = arena_.copy(values);
  return statement;
}

// simple-statement = assignment | call | "input" | multiple-assignment
Stmt* Parser::parseSimpleStatement() {
  size_t start = position();
  const Token& first = peek();
  if (!atExpression() || at(LeftBrace) || (recovery_.wouldCascade() && !atStatementKeyword()))
    failExpecting("a statement");
  Expr* expr = parseExpression();
  if (at(Comma))
    return parseMultipleAssign(expr);
  // Such as `var x = 1` and `elif (x) { … }`.
  if (first.kind == TokenKind::Name && (llvm::isa<openj::Name>(expr) || at(LeftBrace)))
    rejectForeignKeyword(first);
  if (!llvm::isa<openj::Assign, Call, openj::Input>(expr))
    rejectUnusedValue(*expr, start);
  auto* statement = make<ExpressionStmt>(first.range);
  statement->expr = expr;
  return statement;
}

// multiple-assignment = postfix { "," postfix } "=" expression { "," expression }
Stmt* Parser::parseMultipleAssign(Expr* first) {
  auto* statement = make<MultipleAssign>(first->range);
  Expressions targets, values;
  if (auto* single = llvm::dyn_cast<openj::Assign>(first)) {
    if (!single->value || single->isParenthesised) {
      reportExpected("the end of the statement")
          .help("to change two variables at once, write 'i, j = i + 1, j - 1'");
      throw SyntaxError{};
    }
    // `a = 1, 2` has been parsed up to its comma. The checker reports the counts.
    targets = {single->target};
    statement->equalsSign = single->anchor;
    values = {single->value};
  } else {
    targets = {first};
    while (accept(Comma))
      targets.push_back(parsePostfix());
    statement->equalsSign = expect(TokenKind::Assign).range.begin;
    for (const Expr* target : targets)
      requireAssignable(*target, TokenKind::Assign);
    values = {parseExpression()};
  }
  parseMoreValues(values);
  statement->range = rangeFrom(first->range);
  statement->targets = arena_.copy(targets);
  statement->values = arena_.copy(values);
  return statement;
}

void Parser::parseMoreValues(Expressions& values) {
  while (accept(Comma))
    values.push_back(parseExpression());
}

/// As statements have no terminator, the start of an assignment or a call counts too.
bool Parser::atStatementKeyword() const {
  if (!atAnyOf({TokenKind::Name, GlobalName}))
    return atAnyOf(
        {Def, TokenKind::If, While, For, TokenKind::Print, TokenKind::Return, TokenKind::Break});
  TokenKind before = previous().kind;
  return precedenceOf(before) == Precedence::None &&
         !llvm::is_contained({Comma, LeftParen, LeftBracket, TokenKind::Assign}, before) &&
         !atAnyOf({RightParen, RightBracket, Colon}, 1);
}

} // namespace tutti::openj
