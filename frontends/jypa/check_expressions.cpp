// Gives each expression its type.
#include "frontends/jypa/checker.h"
#include "frontends/jypa/hints.h"
#include "frontends/jypa/messages.h"

namespace tutti::jypa {
namespace {

using llvm::cast;

Highlight highlight(const Expr& expr) { return {expr.range, expr.anchor}; }

Type typeOf(const Literal& literal) {
  switch (literal.token) {
  case TokenKind::IntegerLiteral: return Type::Integer;
  case TokenKind::DoubleLiteral: return Type::Double;
  case TokenKind::StringLiteral: return Type::String;
  case TokenKind::Null: return Type::Null;
  default: return Type::Boolean;
  }
}

/// Unknown if the operator does not take such operands.
Type resultOf(TokenKind op, Type left, Type right) {
  bool areNumbers = isNumber(left) && isNumber(right);
  if (isLogical(op))
    return left == Type::Boolean && right == Type::Boolean ? Type::Boolean : Type::Unknown;
  if (isEquality(op) && (left == right || left == Type::Null || right == Type::Null))
    return Type::Boolean;
  if (op == TokenKind::Plus && (left == Type::String || right == Type::String))
    return Type::String;
  if (!areNumbers)
    return Type::Unknown;
  if (isComparison(op))
    return Type::Boolean;
  return left == right ? left : Type::Double;
}

} // namespace

Type Checker::check(Expr& expr) {
  switch (expr.kind) {
  case Expr::Kind::Literal: return expr.type = typeOf(cast<Literal>(expr));
  case Expr::Kind::Name: return expr.type = resolveName(cast<Name>(expr));
  case Expr::Kind::Unary: return expr.type = checkUnary(cast<Unary>(expr));
  case Expr::Kind::Binary: return checkChain(cast<Binary>(expr));
  case Expr::Kind::Call: return expr.type = checkCall(cast<Call>(expr));
  }
  llvm_unreachable("every kind is handled");
}

Type Checker::checkValue(Expr& expr) {
  if (check(expr) != Type::Void)
    return expr.type;
  const auto& call = cast<Call>(expr);
  Diagnostic& diagnostic = diagnostics_.report(messages::noValue, call.range, call.callee.text);
  if (call.function)
    diagnostic.note(call.function->name.range, "it has no 'return' with a type and a value");
  return expr.type = Type::Unknown;
}

void Checker::checkUse(Expr& expr, Type wanted, const llvm::Twine& what) {
  Type given = checkValue(expr);
  if (given == Type::Null)
    diagnostics_.report(messages::nullLiteral, expr.range, what.str());
  else if (given != wanted && given != Type::Unknown)
    reportMismatch(expr, wanted, what);
}

void Checker::checkTransfer(Expr& expr, Holder& target, const llvm::Twine& what) {
  program_.transfers.push_back({&target, &expr});
  Type given = checkValue(expr);
  if (given == target.type || given == Type::Null || given == Type::Unknown ||
      target.type == Type::Unknown)
    return;
  Diagnostic& diagnostic = reportMismatch(expr, target.type, what);
  const SourceFile& file = *program_.source;
  if (file.locate(target.typeRange.begin).line != file.locate(expr.anchor).line)
    diagnostic.note(target.typeRange, "the type is declared here");
}

Diagnostic& Checker::reportMismatch(const Expr& expr, Type wanted, const llvm::Twine& what) {
  return diagnostics_
      .report(messages::wrongType, highlight(expr), what.str(), spelling(wanted),
              spelling(expr.type))
      .help(hintForConversion(expr.type, wanted));
}

bool Checker::refuseNull(const Expr& operand, TokenKind op) {
  if (operand.type != Type::Null)
    return false;
  diagnostics_.report(messages::nullLiteral, operand.range,
                      "an operand of '" + spelling(op).str() + "'");
  return true;
}

Type Checker::checkUnary(Unary& unary) {
  Type type = checkValue(*unary.operand);
  if (type == Type::Unknown || refuseNull(*unary.operand, unary.op))
    return Type::Unknown;
  bool isNot = unary.op == TokenKind::Not;
  if (isNot ? type == Type::Boolean : isNumber(type))
    return type;
  diagnostics_.report(messages::wrongOperand, highlight(unary), spelling(unary.op),
                      isNot ? "a 'Boolean'" : "a number", spelling(type));
  return Type::Unknown;
}

Type Checker::checkChain(Binary& last) {
  auto chain = leftChain(last);
  checkValue(*chain.front()->left);
  for (Binary* link : chain) {
    checkValue(*link->right);
    link->type = checkOperator(*link);
  }
  return last.type;
}

Type Checker::checkOperator(const Binary& binary) {
  TokenKind op = binary.op;
  Type left = binary.left->type;
  Type right = binary.right->type;
  if (!isEquality(op) && (refuseNull(*binary.left, op) || refuseNull(*binary.right, op)))
    return Type::Unknown;
  if (left == Type::Unknown || right == Type::Unknown)
    return Type::Unknown;

  Type result = resultOf(op, left, right);
  if (result == Type::Unknown)
    diagnostics_
        .report(messages::wrongOperands, highlight(binary), spelling(op), spelling(left),
                spelling(right))
        .help(hintForOperands(op, left, right));
  else if ((op == TokenKind::Slash || op == TokenKind::Percent) &&
           literalNumber(*binary.right) == 0.0)
    diagnostics_.report(messages::zeroDivisor, highlight(binary));
  return result;
}

Type Checker::checkCall(Call& call) {
  resolveCallee(call);
  if (call.builtin) {
    checkBuiltinArguments(call);
    return call.builtin->result;
  }
  Function* function = call.function;
  bool isKnown = function && !function->hasBrokenHeader;
  if (isKnown && call.arguments.size() == function->parameters.size()) {
    for (auto [argument, parameter] : llvm::zip(call.arguments, function->parameters))
      checkTransfer(*argument, *parameter,
                    "the argument '" + parameter->name.text + "' of '" + call.callee.text + "'");
  } else {
    for (Expr* argument : call.arguments)
      checkValue(*argument);
    if (isKnown)
      reportArgumentCount(call, function->parameters.size())
          .note(function->name.range, "it is defined here");
  }
  return isKnown ? function->result.type : Type::Unknown;
}

void Checker::checkBuiltinArguments(Call& call) {
  bool isPrint = call.builtin->builtin == Builtin::Print;
  size_t wanted = call.builtin->parameter != Type::Void;
  if (!isPrint && wanted == 1 && call.arguments.size() == 1)
    return checkUse(*call.arguments.front(), call.builtin->parameter,
                    "the argument of '" + call.callee.text + "'");
  for (Expr* argument : call.arguments)
    checkValue(*argument);
  if (call.arguments.size() != wanted && !(isPrint && call.arguments.empty()))
    reportArgumentCount(call, wanted)
        .help(isPrint ? "join the parts with '+': print(\"n = \" + n)" : "");
}

Diagnostic& Checker::reportArgumentCount(const Call& call, size_t wanted) {
  return diagnostics_.report(messages::argumentCount, call.range, call.callee.text,
                             std::to_string(wanted) + (wanted == 1 ? " argument" : " arguments"),
                             call.arguments.size());
}

} // namespace tutti::jypa
