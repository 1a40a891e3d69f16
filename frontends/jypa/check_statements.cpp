// Checks statements, and works out whether control can pass each.
#include "frontends/jypa/checker.h"
#include "frontends/jypa/messages.h"

namespace tutti::jypa {

using llvm::cast;

bool Checker::checkStatement(Stmt& statement) {
  auto focus = focusOn(statement.range);
  switch (statement.kind) {
  // It may have been a `return`.
  case Stmt::Kind::Broken: return false;
  case Stmt::Kind::Declaration: checkDeclaration(cast<Declaration>(statement)); return true;
  case Stmt::Kind::Assignment: checkAssignment(cast<Assignment>(statement)); return true;
  case Stmt::Kind::Call: check(*cast<CallStmt>(statement).call); return true;
  case Stmt::Kind::Block:
    return checkStatements(cast<Block>(statement).statements, statement.range);
  case Stmt::Kind::If: return checkIf(cast<If>(statement));
  case Stmt::Kind::Loop: checkLoop(cast<Loop>(statement)); return true;
  case Stmt::Kind::Return: checkReturn(cast<Return>(statement)); return false;
  case Stmt::Kind::Function: checkFunction(cast<Function>(statement)); return true;
  }
  llvm_unreachable("every kind is handled");
}

bool Checker::checkStatements(llvm::ArrayRef<Stmt*> statements, SourceRange extent) {
  Scopes<Variable>::Scope scope(scopes_, extent);
  bool reachesEnd = true;
  for (Stmt* statement : statements) {
    if (diagnostics_.exceedsErrorLimit())
      break;
    reachesEnd &= checkStatement(*statement);
  }
  return reachesEnd;
}

void Checker::checkAssignment(Assignment& assignment) {
  Name& target = *assignment.target;
  Type type = check(target);
  if (!target.variable) {
    checkValue(*assignment.value);
  } else if (assignment.isIncrement() && type != Type::Integer && type != Type::Unknown) {
    report(messages::wrongOperand, highlight(*assignment.value), spelling(assignment.op),
           "an 'Integer'", spelling(type))
        .help(type == Type::Double ? "write '" + target.name.text + " " +
                                         spelling(*operatorIn(assignment.op)) + "= 1'"
                                   : llvm::Twine());
  } else {
    checkTransfer(*assignment.value, *target.variable,
                  "the new value of '" + target.name.text + "'");
  }
}

bool Checker::checkIf(If& statement) {
  bool reachesEnd = false;
  for (const If::Arm& arm : statement.arms) {
    if (arm.condition)
      checkUse(*arm.condition, Type::Boolean, "a condition");
    reachesEnd |= checkStatement(*arm.body);
  }
  return !statement.otherwise || checkStatement(*statement.otherwise->body) || reachesEnd;
}

void Checker::checkLoop(Loop& loop) {
  Scopes<Variable>::Scope scope(scopes_, loop.range);
  if (loop.start)
    checkStatement(*loop.start);
  if (loop.condition)
    checkUse(*loop.condition, Type::Boolean, "a condition");
  if (loop.step)
    checkAssignment(*loop.step);
  checkStatement(*loop.body);
}

void Checker::checkReturn(Return& statement) {
  if (!function_) {
    report(messages::returnOutsideFunction, statement.range);
    return;
  }
  llvm::StringRef name = function_->name.text;
  Holder& result = function_->result;
  if (!statement.value) {
    if (result.type != Type::Void && result.type != Type::Unknown)
      report(messages::returnWithoutValue, statement.range, name, spelling(result.type))
          .note(result.typeRange, "another 'return' names that type");
  } else if (statement.type == Type::Unknown) {
    Type given = checkValue(*statement.value);
    Type wanted = result.type == Type::Unknown ? given : result.type;
    Diagnostic& diagnostic = report(messages::returnWithoutType, statement.value->range);
    if (wanted != Type::Unknown && wanted != Type::Null)
      diagnostic.help("write 'return " + spelling(wanted) + "' before it");
  } else if (statement.type != result.type) {
    checkValue(*statement.value);
    report(messages::returnTypesDiffer, statement.typeRange, name, spelling(statement.type),
           spelling(result.type))
        .note(result.typeRange, "the first type is here");
  } else {
    checkTransfer(*statement.value, result, "the result of '" + name + "'");
  }
}

} // namespace tutti::jypa
