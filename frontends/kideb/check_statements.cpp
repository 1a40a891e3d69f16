// Checks commands, and works out whether control can pass each.
#include "frontends/kideb/checker.h"
#include "frontends/kideb/messages.h"

#include <llvm/Support/SaveAndRestore.h>

namespace tutti::kideb {

using llvm::cast;
using llvm::dyn_cast;

bool Checker::checkStatements(Statements statements) {
  bool reachesEnd = true;
  for (Stmt* statement : statements)
    if (!diagnostics_.exceedsErrorLimit())
      reachesEnd &= checkStatement(*statement);
  return reachesEnd;
}

bool Checker::checkStatement(Stmt& statement) {
  auto focus = focusOn(statement.range);
  switch (statement.kind) {
  case Stmt::Kind::Broken: ++brokenCount_; return true;
  case Stmt::Kind::Declaration: checkDeclaration(cast<Declaration>(statement)); return true;
  case Stmt::Kind::Function: checkFunction(cast<Function>(statement)); return true;
  case Stmt::Kind::Import: return checkImport(cast<Import>(statement));
  case Stmt::Kind::Assign: checkAssign(cast<Assign>(statement)); return true;
  case Stmt::Kind::Expression: {
    Expr& expr = *cast<ExpressionStmt>(statement).expr;
    auto* call = dyn_cast<Call>(&expr);
    if (call && call->name.text == "swap" && !scopes_.find("swap"))
      checkSwap(*call);
    else
      check(expr);
    if (auto* binary = dyn_cast<Binary>(&expr); binary && binary->op == TokenKind::Equal)
      report(messages::unusedComparison, highlight(expr)).help("to assign, write '='");
    return true;
  }
  case Stmt::Kind::Print: {
    Expr& value = *cast<Print>(statement).value;
    if (Type type = check(value); type.isAddress())
      report(messages::wrongKindOfValue, highlight(value), "what is printed",
             "an 'int', a 'bool' or a 'char'", type.text())
          .help(type.isArray() ? "print the elements one by one: 'for (x in a) { print(x); }'"
                               : "follow the pointer with '*'");
    return true;
  }
  case Stmt::Kind::Block: return checkBlock(cast<Block>(statement));
  case Stmt::Kind::If: return checkIf(cast<If>(statement));
  case Stmt::Kind::While: return checkWhile(cast<While>(statement));
  case Stmt::Kind::ForEach: checkForEach(cast<ForEach>(statement)); return true;
  case Stmt::Kind::Return: checkReturn(cast<Return>(statement)); return false;
  case Stmt::Kind::Jump: checkJump(cast<Jump>(statement)); return false;
  }
  llvm_unreachable("every kind is handled");
}

bool Checker::checkBlock(Block& block) {
  Scope scope(scopes_, block.range);
  return checkStatements(block.statements);
}

bool Checker::checkImport(Import& import) {
  lacksImport_ |= import.isMissing;
  brokenCount_ += import.isMissing;
  llvm::SaveAndRestore<const Import*> inImport(libraryImport_,
                                               import.isLibrary ? &import : nullptr);
  llvm::SaveAndRestore inScope(importInScope_, scopes_.extent().contains(import.range.begin)
                                                   ? import.range
                                                   : importInScope_);
  return checkStatements(import.statements);
}

void Checker::checkAssign(Assign& assignment) {
  auto* name = dyn_cast<Name>(assignment.target);
  if (!name) {
    Type target = checkPlace(*assignment.target, "the target of '='");
    return checkAssignedValue(*assignment.value, target, "the assigned value");
  }
  Variable* variable = resolveVariable(*name);
  if (!variable)
    return checkAssignedValue(*assignment.value, {}, "");
  checkValueFor(*variable, *assignment.value);
  name->type = variable->type;
  if (const List* list = overwritingList(assignment.value))
    assignedLists_.emplace_back(variable, list);
  else
    noteAssignment(*variable);
}

void Checker::checkValueFor(Variable& variable, Expr& value) {
  if (variable.type.is(Type::Auto))
    variable.type = refuseVar(variable, check(value), value.range);
  else
    checkAssignedValue(value, variable.type, "the value for '" + variable.name.text + "'");
}

void Checker::checkAssignedValue(Expr& value, Type target, const llvm::Twine& what) {
  check(value);
  expectType(value, target, what);
  if (auto* list = dyn_cast<List>(&value))
    list->overwrites = target.isArray();
}

void Checker::checkLength(const Variable& array, const List& list) {
  auto size = constantSizes_.find(&array);
  if (size != constantSizes_.end() && std::ssize(list.elements) > size->second)
    report(messages::tooManyElements, list.range, list.elements.size(), array.name.text,
           size->second)
        .note(array.typeSyntax.range, "the array is declared here");
}

Type Checker::checkPlace(Expr& expr, llvm::StringRef what) {
  Type type = check(expr);
  if (auto* name = dyn_cast<Name>(&expr)) {
    if (name->variable)
      noteAssignment(*name->variable);
  } else if (auto* dereference = dyn_cast<Dereference>(&expr)) {
    addressUse().storesThroughMovedPointers |= movesPointer(*dereference->pointer);
  } else if (!llvm::isa<Index>(expr) && !type.isError()) {
    report(messages::notAPlace, highlight(expr), what);
    return {};
  }
  return type;
}

bool Checker::checkIf(If& statement) {
  bool reachesEnd = false;
  for (const If::Arm& arm : statement.arms) {
    checkCondition(arm.condition);
    reachesEnd |= checkBlock(*arm.body);
  }
  return !statement.otherwise || checkBlock(*statement.otherwise) || reachesEnd;
}

bool Checker::checkWhile(While& loop) {
  checkCondition(loop.condition);
  Scope scope(scopes_, loop.body->range);
  const auto* literal = llvm::dyn_cast_if_present<Literal>(loop.condition);
  return checkLoopBody(*loop.body) || !literal || literal->token != TokenKind::True;
}

void Checker::checkForEach(ForEach& loop) {
  Type element;
  if (loop.block) {
    check(*loop.block);
    element = refuseVar(loop.variable, follow(*loop.block, "what a 'for' visits"),
                        loop.variable.name.range);
  }
  Scope scope(scopes_, loop.range);
  declareVariable(loop.variable, element);
  checkLoopBody(*loop.body);
}

/// Returns whether a `break` leaves the loop.
bool Checker::checkLoopBody(Block& body) {
  llvm::SaveAndRestore inLoop(context_, Context{context_.function, /*isInLoop=*/true});
  checkStatements(body.statements);
  return context_.sawBreak;
}

void Checker::checkCondition(Expr* condition) {
  if (!condition) {
    ++brokenCount_;
    return;
  }
  check(*condition);
  expectType(*condition, {Type::Bool}, "a condition");
}

void Checker::checkReturn(Return& statement) {
  Type type = check(*statement.value);
  Function* function = context_.function;
  if (!function) {
    report(messages::returnOutsideFunction, statement.range)
        .help("'halt()' of 'builtins/array' ends the program");
  } else if (function->result.is(Type::Auto)) {
    function->result = type;
  } else if (Diagnostic* mismatch = expectType(*statement.value, function->result,
                                               "the result of '" + function->name.text + "'")) {
    if (function->resultSyntax.type.is(Type::Auto))
      mismatch->note(function->name.range, "it takes its type from its first 'return'");
  }
}

void Checker::checkJump(const Jump& jump) {
  context_.sawBreak |= jump.isBreak;
  if (!context_.isInLoop)
    report(messages::jumpOutsideLoop, jump.range, jump.isBreak ? "break" : "continue")
        .help(context_.function ? "the loop must be in the same function" : "");
}

} // namespace tutti::kideb
