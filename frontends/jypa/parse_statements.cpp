// Parses statements.
#include "frontends/jypa/hints.h"
#include "frontends/jypa/messages.h"
#include "frontends/jypa/parser.h"

namespace tutti::jypa {

void Parser::parseStatement(Statements& into) {
  SourceRange first = peek().range;
  if (parseOrSkip([&] { parseUnguardedStatement(into); }))
    return;
  into.push_back(make<Broken>(first));
  if (at(ElseIf))
    recovery_.suppressCascade();
  // It may have been the function's `return`.
  if (function_ && function_->result.type == Type::Void)
    function_->result.type = Type::Unknown;
}

// statement = block | if | loop | function | declaration | [ assignment | call | return ] ";"
void Parser::parseUnguardedStatement(Statements& into) {
  SourceRange first = peek().range;
  rejectForeignKeyword();
  rejectMisspeltKeyword();
  rejectTypeAfterName();
  switch (peek().kind) {
  case Semicolon: take(); return;
  case LeftBrace: return into.push_back(parseBlock());
  case TokenKind::If: return into.push_back(parseIf());
  case While:
  case For: return into.push_back(parseLoop());
  case TokenKind::Function: return into.push_back(parseFunction());
  case ElseIf:
  case Else:
    if (!recovery_.wouldCascade())
      diagnostics_.report(messages::strayElse, first, textOf(peek()));
    throw SyntaxError{};
  default: break;
  }
  if (atForeignFunction())
    return into.push_back(parseFunction());

  if (atDeclaration())
    return parseDeclaration(into);
  Stmt* statement = at(TokenKind::Return) ? parseReturn() : parseAssignmentOrCall();
  expectSemicolon();
  statement->range = rangeFrom(first);
  into.push_back(statement);
}

// block = "{" { statement } "}"
Block* Parser::parseBlock() {
  return parseBlockOf<Block>([this](auto& into) { parseStatement(into); });
}

/// The block that `keyword` governs. Without braces, one statement is taken for it.
Block* Parser::parseBody(const Token& keyword) {
  skipSemicolonBeforeBody();
  if (at(LeftBrace))
    return parseBlock();
  if (at(RightBrace) || atEnd())
    failExpecting("'{'");
  SourceRange start = peek().range;
  if (keyword.kind == Else && atHeaderOfBlock(0)) {
    reportExpected("'{'").help("a further condition is written 'elseif (…)'");
    throw SyntaxError{};
  }
  if (!recovery_.wouldCascade())
    diagnostics_.report(messages::missingBraces, start, textOf(keyword))
        .help(at(Colon) ? colonHint : "");
  // After a colon, only the indentation shows where the body ends.
  if (accept(Colon))
    recovery_.markStructureUnreliable();
  Nesting::Level level(statementNesting_, start);
  Statements statements;
  if (!accept(Semicolon) && !at(RightBrace) && !atEnd())
    parseStatement(statements);
  statements.push_back(make<Broken>(start));
  auto* block = make<Block>(start);
  block->statements = arena_.copy(statements);
  return block;
}

// condition = "(" expression ")"
// Null after an error.
Expr* Parser::parseCondition() {
  Expr* condition = nullptr;
  return parseHeaderInParentheses([&] { condition = parseExpression(); }) ? condition : nullptr;
}

// if = "if" arm { ( "elseif" | "else" "if" ) arm } [ "else" block ]
// arm = condition block
Stmt* Parser::parseIf() {
  auto* statement = make<jypa::If>(peek().range);
  std::vector<jypa::If::Arm> arms;
  auto atElif = [this] { return atWord("elif") && atHeaderOfBlock(1); };
  auto atElseIf = [this] { return at(Else) && at(TokenKind::If, 1); };
  do {
    SourceRange start = peek().range;
    if (atElif())
      diagnostics_.report(messages::foreignKeyword, start, "elif").suggest("elseif");
    accept(Else);
    const Token& keyword = take();
    Expr* condition = parseCondition();
    arms.push_back({start.through(keyword.range), condition, parseBody(keyword)});
  } while (at(ElseIf) || atElseIf() || atElif());

  if (at(Else)) {
    const Token& keyword = take();
    statement->otherwise = {keyword.range, nullptr, parseBody(keyword)};
  }
  statement->arms = arena_.copy(arms);
  statement->range = rangeFrom(statement->range);
  return statement;
}

// loop = "while" condition block | "for" "(" for-clauses ")" block
Stmt* Parser::parseLoop() {
  const Token& keyword = take();
  auto* loop = make<Loop>(keyword.range);
  loop->keyword = keyword.kind;
  if (keyword.kind == While) {
    loop->condition = parseCondition();
  } else if (!parseHeaderInParentheses([&] { parseForClauses(*loop); }, hintForName("range"))) {
    loop->start = loop->step = nullptr;
    loop->condition = nullptr;
  }
  loop->body = parseBody(keyword);
  loop->range = rangeFrom(keyword.range);
  return loop;
}

// for-clauses = ( declaration | assignment ";" ) expression ";" assignment
void Parser::parseForClauses(Loop& loop) {
  if (at(TokenKind::Name) && atWord("in", 1)) {
    diagnostics_.report(messages::foreignKeyword, peek(1).range, "in").help(hintForName("range"));
    throw SyntaxError{};
  }
  if (at(Colon, 2)) {
    diagnostics_.report(messages::foreignOperator, peek(2).range, ":").help(hintForName("range"));
    throw SyntaxError{};
  }
  if (atDeclaration()) {
    Statements declarations;
    parseDeclaration(declarations);
    auto* first = llvm::cast<Declaration>(declarations.front());
    if (!first->value)
      diagnostics_.report(messages::startWithoutValue, first->range);
    loop.start = first;
    for (Stmt* extra : llvm::drop_begin(declarations))
      recovery_.recordSkippedName(llvm::cast<Declaration>(extra)->variable->name.text);
  } else {
    loop.start = parseAssignment();
    expect(Semicolon);
  }
  loop.condition = parseExpression();
  expect(Semicolon);
  loop.step = parseAssignment();
}

// return = "return" [ type expression ]
Stmt* Parser::parseReturn() {
  auto* statement = make<jypa::Return>(take().range);
  if (atAnyOf({Semicolon, RightBrace}))
    return statement;
  // The checker reports a missing type, as it can say which to write.
  bool hasForeignType =
      at(TokenKind::Name) && intendedType(textOf(peek())) != Type::Unknown && !peek(1).startsLine &&
      atAnyOf({TokenKind::Name, IntegerLiteral, DoubleLiteral, StringLiteral, True, False, Null},
              1);
  Holder result = atTypeKeyword() || hasForeignType ? parseType() : Holder{};
  if (function_ &&
      (function_->result.type == Type::Void || function_->result.type == Type::Unknown))
    function_->result = result;
  statement->type = result.type;
  statement->typeRange = result.typeRange;
  statement->value = parseExpression();
  return statement;
}

Stmt* Parser::parseAssignmentOrCall() {
  if (atAnyOf({PlusPlus, MinusMinus}) || (at(TokenKind::Name) && atAssignmentOperator(1)))
    return parseAssignment();
  if (atAnyOf({RightParen, Comma}) || atAssignmentOperator())
    failExpecting("a statement");
  Expr* expr = parseBinary(Precedence::Or);
  if (auto* call = llvm::dyn_cast<Call>(expr); call && !atAssignmentOperator()) {
    auto* statement = make<CallStmt>(call->range);
    statement->call = call;
    return statement;
  }

  if (atAssignmentOperator()) {
    diagnostics_.report(messages::notAssignable, expr->range);
  } else if (!recovery_.wouldCascade()) {
    Diagnostic& diagnostic = diagnostics_.report(messages::notStatement, expr->range);
    if (const auto* binary = llvm::dyn_cast<Binary>(expr); binary && binary->op == Equal)
      diagnostic.help("to assign, write '='");
    else if (llvm::isa<jypa::Name>(expr))
      diagnostic.help("a call has its arguments in parentheses: " + file_.text(expr->range) +
                      "(…)");
  }
  throw SyntaxError{};
}

// assignment = NAME ( ( "=" | "+=" | "-=" | "*=" | "/=" | "%=" | "^=" ) expression | "++" | "--" )
Assignment* Parser::parseAssignment() {
  if (atAnyOf({PlusPlus, MinusMinus})) {
    diagnostics_.report(messages::prefixIncrement, peek().range, textOf(peek()));
    throw SyntaxError{};
  }
  if (!at(TokenKind::Name))
    failExpecting("an assignment");
  auto* assignment = make<Assignment>(peek().range);
  assignment->target = parseName();
  if (!atAssignmentOperator())
    failExpecting("'=' or another assignment operator");
  const Token& op = take();
  assignment->op = op.kind;
  if (assignment->isIncrement()) {
    auto* one = make<Literal>(op.range);
    one->text = "1";
    assignment->value = one;
  } else {
    assignment->value = parseExpression();
  }
  if (std::optional<TokenKind> arithmetic = operatorIn(op.kind))
    assignment->value = makeBinary<Binary, Expr>(
        assignment->target, {*arithmetic, op.startsLine, op.range}, assignment->value);
  assignment->range = rangeFrom(assignment->range);
  return assignment;
}

bool Parser::atAssignmentOperator(size_t ahead) const {
  return at(Assign, ahead) || operatorIn(peek(ahead).kind);
}

bool Parser::atStatementKeyword() const {
  return atTypeKeyword() ||
         atAnyOf({TokenKind::If, While, For, TokenKind::Return, TokenKind::Function});
}

} // namespace tutti::jypa
