// Checks statements, and works out whether control can pass each.
#include "frontends/jateste/checker.h"
#include "frontends/jateste/messages.h"
#include "frontends/jateste/types.h"

namespace tutti::jateste {
namespace {

using llvm::cast;

bool isAlwaysTrue(const Expr* condition) {
  if (!condition)
    return true;
  const auto* literal = llvm::dyn_cast<Literal>(condition);
  return literal &&
         (literal->token == TokenKind::True || literalInteger(*literal).value_or(0) != 0);
}

/// The ';' that is the body of `if (c);` or `while (c); { … }`, and the keyword; otherwise null.
/// An empty loop with no block after it is an idiom.
std::pair<const Stmt*, llvm::StringRef> suspectBodyOf(const Stmt& statement, const Stmt* next) {
  if (const auto* branch = llvm::dyn_cast<If>(&statement); branch && !branch->otherwise)
    return {llvm::dyn_cast<Empty>(branch->arms.back().body), "if"};
  if (const auto* loop = llvm::dyn_cast<Loop>(&statement);
      loop && llvm::isa_and_present<Block>(next))
    return {llvm::dyn_cast<Empty>(loop->body), spelling(loop->keyword)};
  return {};
}

} // namespace

bool Checker::checkStatement(Stmt& statement) {
  auto focus = focusOn(statement.range);
  switch (statement.kind) {
  case Stmt::Kind::Broken: context_.isIncomplete = true; return true;
  case Stmt::Kind::Empty: return true;
  case Stmt::Kind::Declaration: checkDeclaration(cast<Declaration>(statement)); return true;
  case Stmt::Kind::Expression:
    checkExpressionStatement(cast<ExpressionStmt>(statement));
    return true;
  case Stmt::Kind::Block: {
    Scopes<Variable>::Scope scope(scopes_, statement.range);
    return checkStatements(cast<Block>(statement).statements);
  }
  case Stmt::Kind::If: return checkIf(cast<If>(statement));
  case Stmt::Kind::Loop: return checkLoop(cast<Loop>(statement));
  case Stmt::Kind::Return: checkReturn(cast<Return>(statement)); return false;
  case Stmt::Kind::Jump: checkJump(cast<Jump>(statement)); return false;
  }
  llvm_unreachable("every kind is handled");
}

bool Checker::checkStatements(llvm::ArrayRef<Stmt*> statements) {
  bool reachesEnd = true;
  const Stmt* previous = nullptr;
  warnOfEmptyBodies(statements);
  for (Stmt* statement : statements) {
    if (diagnostics_.exceedsErrorLimit())
      break;
    if (llvm::isa_and_present<Return>(previous) && context_.function &&
        !llvm::isa<Broken>(statement))
      report(messages::statementAfterReturn, statement->range)
          .note(previous->range, "the 'return' is here");
    reachesEnd &= checkStatement(*statement);
    previous = statement;
  }
  return reachesEnd;
}

void Checker::warnOfEmptyBodies(llvm::ArrayRef<Stmt*> statements) {
  for (auto [index, statement] : llvm::enumerate(statements)) {
    const Stmt* next = index + 1 < statements.size() ? statements[index + 1] : nullptr;
    // The parser has reported it if a stray `else` follows.
    if (auto [body, keyword] = suspectBodyOf(*statement, next); body && !diagnostics_.hasErrors())
      report(messages::emptyBody, body->range, keyword)
          .help("remove it, or write '{ }' if the body is meant to be empty");
  }
}

/// The body of an `if` or a loop is a scope even without braces.
bool Checker::checkInScope(Stmt& statement) {
  Scopes<Variable>::Scope scope(scopes_, statement.range);
  return checkStatement(statement);
}

void Checker::checkDeclaration(Declaration& declaration) {
  Variable& variable = declaration.variable;
  variable.type = resolveValueType(variable.typeSyntax, "a variable");
  if (declaration.value)
    checkAssigned(*declaration.value, variable.type, "the value of '" + variable.name.text + "'");
  declare(variable);
  if (indexer_)
    indexer_->declare(declaration, scopes_.extent(), context_.function);
}

void Checker::checkExpressionStatement(ExpressionStmt& statement) {
  Expr& expr = *statement.expr;
  if (!statement.isAssert && rejectPointerDeclaration(expr))
    return;
  if (statement.isAssert) {
    if (!context_.isInTest)
      report(messages::assertOutsideTest, statement.range);
    checkCondition(expr, "what is asserted");
  } else {
    check(expr);
    const auto* binary = llvm::dyn_cast<Binary>(&expr);
    if (binary && binary->op == TokenKind::Equal && !context_.isInTest && !diagnostics_.hasErrors())
      report(messages::unusedComparison, highlight(expr)).help("to assign, write '='");
  }
  statement.isCheck =
      context_.isInTest &&
      (statement.isAssert || (expr.type && expr.type->isBool() && !llvm::isa<Assign>(expr)));
  context_.hasCheck |= statement.isCheck;
  context_.isIncomplete |= !expr.type;
}

/// To the parser, C++'s `Node* next;` is a product.
bool Checker::rejectPointerDeclaration(const Expr& expr) {
  const auto* product = llvm::dyn_cast<Binary>(&expr);
  if (!product || product->op != TokenKind::Star)
    return false;
  const Expr* right = product->right;
  while (llvm::isa<Unary>(right))
    right = cast<Unary>(right)->operand;
  auto* type = llvm::dyn_cast<Name>(product->left);
  const auto* variable = llvm::dyn_cast<Name>(right);
  if (!type || !variable || !structs_.contains(type->name.text) || scopes_.find(type->name.text) ||
      resolveMemberOfThis(*type))
    return false;
  resolveNamedType({.kind = TypeSyntax::UnknownName, .range = type->range, .name = type->name});
  program_.skippedNames.insert(variable->name.text);
  return true;
}

bool Checker::checkIf(If& statement) {
  bool reachesEnd = false;
  for (const If::Arm& arm : statement.arms) {
    if (arm.condition)
      checkCondition(*arm.condition, "a condition");
    else
      context_.isIncomplete = true;
    reachesEnd |= checkInScope(*arm.body);
  }
  return !statement.otherwise || checkInScope(*statement.otherwise) || reachesEnd;
}

bool Checker::checkLoop(Loop& loop) {
  Scopes<Variable>::Scope scope(scopes_, loop.range);
  // An expression in the header is never a check.
  if (auto* start = llvm::dyn_cast_if_present<ExpressionStmt>(loop.start))
    check(*start->expr);
  else if (loop.start)
    checkStatement(*loop.start);

  context_.loops.push_back({loop.range.begin, false});
  if (loop.condition)
    checkCondition(*loop.condition, "a condition");
  if (loop.step)
    check(*loop.step);
  checkInScope(*loop.body);
  bool hasBreak = context_.loops.back().hasBreak;
  context_.loops.pop_back();
  return hasBreak || !isAlwaysTrue(loop.condition);
}

void Checker::checkReturn(Return& statement) {
  const Function* function = context_.function;
  if (!function) {
    report(messages::returnOutsideFunction, statement.range);
    return;
  }
  const Type* result = function->result;
  Diagnostic* problem = nullptr;
  if (!statement.value) {
    if (result && !result->isVoid())
      problem =
          &report(messages::returnNeedsValue, statement.range, function->name.text, spell(result));
  } else if (result && result->isVoid()) {
    if (const Type* given = check(*statement.value); given && !given->isVoid())
      problem = &report(messages::returnWithValue, statement.value->range, function->name.text);
  } else {
    problem = checkAs(*statement.value, result, "the result of '" + function->name.text + "'");
  }
  if (problem)
    problem->note(function->resultSyntax->range, "the result's type is declared here");
}

void Checker::checkJump(const Jump& jump) {
  if (context_.loops.empty())
    report(messages::jumpOutsideLoop, jump.range, jump.isBreak ? "break" : "continue");
  else
    context_.loops.back().hasBreak |= jump.isBreak;
}

} // namespace tutti::jateste
