// Lowers literals, names and calls, and the checks for null.
#include "frontends/jypa/lexer.h"
#include "frontends/jypa/lowering.h"

namespace tutti::jypa {
namespace {

using ir::Attributes;
using ir::Opcode;
using llvm::cast;

/// APInt reads digits in quadratic time, so a longer literal is put together when it runs.
constexpr size_t longestConstant = 2000;

Attributes formatOf(const ir::Value* value) {
  return value->type->isFloat() ? Attributes::PythonForm : Attributes::None;
}

} // namespace

FunctionLowering::Nullable FunctionLowering::evaluate(const Expr& expr) {
  at(expr.anchor);
  switch (expr.kind) {
  case Expr::Kind::Literal: return lowerLiteral(cast<Literal>(expr));
  case Expr::Kind::Name: {
    Nullable slots = slots_.at(cast<Name>(expr).variable);
    Value* value = builder_.load(slots.value);
    return {value, slots.isNull ? builder_.load(slots.isNull) : nullptr};
  }
  case Expr::Kind::Unary: return {lowerUnary(cast<Unary>(expr))};
  case Expr::Kind::Binary: return {lowerChain(cast<Binary>(expr))};
  case Expr::Kind::Call: return lowerCall(cast<Call>(expr));
  }
  llvm_unreachable("every kind is handled");
}

FunctionLowering::Nullable FunctionLowering::fit(Nullable value, const Holder& target) {
  if (!value.value)
    value.value = builder_.zero(loweredType(target.type, types_));
  if (target.mayBeNull && !value.isNull)
    value.isNull = builder_.boolean(false);
  return value;
}

ir::Value* FunctionLowering::require(Nullable value, const Expr& expr, llvm::StringRef user) {
  if (!value.isNull)
    return value.value;
  const auto* call = llvm::dyn_cast<Call>(&expr);
  std::string subject =
      call ? "the result of '" + call->callee.text.str() : "'" + cast<Name>(expr).name.text.str();
  at(expr.anchor);
  failIf(value.isNull, [&] {
    return builder_.string(subject + "' is null, but '" + user.str() + "' needs a value");
  });
  return value.value;
}

FunctionLowering::Nullable FunctionLowering::lowerLiteral(const Literal& literal) {
  switch (literal.token) {
  case TokenKind::IntegerLiteral: return {lowerDigits(literal.text)};
  case TokenKind::DoubleLiteral: return {doubleConstant(*literalNumber(literal))};
  case TokenKind::StringLiteral: return {builder_.string(stringValue(literal.text))};
  case TokenKind::Null: return null();
  default: return {builder_.boolean(literal.token == TokenKind::True)};
  }
}

ir::Value* FunctionLowering::lowerDigits(llvm::StringRef digits) {
  const Type* integer = types_.bigInteger();
  if (digits.size() <= longestConstant) {
    // Four bits a digit leave room for the sign.
    return builder_.constant(integer, llvm::APInt(4 * digits.size() + 1, digits, 10));
  }
  size_t lowDigits = digits.size() / 2;
  Value* ten = builder_.integer(integer, 10);
  Value* scale = builder_.binary(Opcode::Pow, ten, builder_.integer(integer, lowDigits));
  Value* high = builder_.binary(Opcode::Mul, scale, lowerDigits(digits.drop_back(lowDigits)));
  return builder_.binary(Opcode::Add, high, lowerDigits(digits.take_back(lowDigits)));
}

FunctionLowering::Nullable FunctionLowering::lowerCall(const Call& call) {
  if (call.builtin)
    return {lowerBuiltin(call)};
  llvm::SmallVector<Value*> arguments;
  for (auto [argument, parameter] : llvm::zip(call.arguments, call.function->parameters)) {
    auto [value, isNull] = fit(evaluate(*argument), *parameter);
    arguments.push_back(value);
    if (isNull)
      arguments.push_back(isNull);
  }
  Value* result = at(call.anchor).call(functions_.at(call.function), arguments);
  if (!call.function->result.mayBeNull)
    return {result};
  Value* value = builder_.extract(result, 0);
  return {value, builder_.extract(result, 1)};
}

ir::Value* FunctionLowering::lowerBuiltin(const Call& call) {
  auto lowerArgument = [&] {
    Value* value = valueOf(*call.arguments.front(), call.callee.text);
    at(call.anchor);
    return value;
  };
  switch (call.builtin->builtin) {
  case Builtin::Print: lowerPrint(call); return nullptr;
  case Builtin::AbsInteger: {
    Value* value = lowerArgument();
    return lowerChoice(
        builder_.compare(Opcode::Lt, value, builder_.zero(value->type)),
        [&] { return builder_.unary(Opcode::Neg, value); }, [&] { return value; });
  }
  case Builtin::AbsDouble: return builder_.unary(Opcode::Abs, lowerArgument());
  case Builtin::Round:
    return builder_.convert(builder_.unary(Opcode::Round, lowerArgument()), types_.bigInteger(),
                            Attributes::Checked);
  case Builtin::Random: return builder_.callRuntime(ir::RuntimeId::random, {});
  }
  llvm_unreachable("every built-in is handled");
}

void FunctionLowering::lowerPrint(const Call& call) {
  Nullable argument = call.arguments.empty() ? Nullable{} : evaluate(*call.arguments.front());
  auto printNone = [&] { builder_.print(builder_.string("None")); };
  auto printValue = [&] { builder_.print(printable(argument.value), formatOf(argument.value)); };
  at(call.anchor);
  if (argument.value && argument.isNull)
    lowerIfChain(
        1, [&](size_t) { return argument.isNull; }, [&](size_t) { printNone(); }, printValue);
  else if (argument.value)
    printValue();
  else if (argument.isNull)
    printNone();
  builder_.print(builder_.integer(types_.u8(), '\n'), Attributes::AsByte);
}

ir::Value* FunctionLowering::printable(Value* value) {
  if (!value->type->isBool())
    return value;
  Value* ifTrue = builder_.string("True");
  return builder_.select(value, ifTrue, builder_.string("False"));
}

ir::Value* FunctionLowering::join(Value* left, Value* right) {
  Value* text = left->type->isString() ? left : join(builder_.zero(types_.string()), left);
  return builder_.append(text, printable(right), formatOf(right));
}

} // namespace tutti::jypa
