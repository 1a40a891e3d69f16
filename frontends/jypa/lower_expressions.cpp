// Lowers expressions, with their checks for null. TIR's unbounded integers fail as Jypa's do; its
// floats never fail, so the errors of a Double are tested here.
#include "frontends/jypa/lexer.h"
#include "frontends/jypa/lowering.h"

#include <limits>

namespace tutti::jypa {
namespace {

using ir::Attributes;
using ir::Opcode;
using llvm::cast;

/// APInt reads digits in quadratic time, so a longer literal is put together when it runs.
constexpr size_t longestConstant = 2000;

/// The value of an Integer literal, perhaps negated, that a Double holds exactly.
std::optional<double> exactDouble(const Expr& integer) {
  const auto* unary = llvm::dyn_cast<Unary>(&integer);
  bool isNegated = unary && unary->op == TokenKind::Minus;
  std::optional<double> value = literalNumber(isNegated ? *unary->operand : integer);
  if (!value || *value >= 0x1p53)
    return std::nullopt;
  // An Integer has no negative zero.
  return isNegated ? 0 - *value : *value;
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
  case Expr::Kind::Binary: return {lowerBinary(cast<Binary>(expr))};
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
  case TokenKind::StringLiteral: return {builder_.string(literalBytes(literal.text))};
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

ir::Attributes printFormat(const ir::Value* value) {
  return value->type->isFloat() ? Attributes::Shortest : Attributes::None;
}

ir::Value* FunctionLowering::printable(Value* value) {
  if (!value->type->isBool())
    return value;
  Value* ifTrue = builder_.string("True");
  return builder_.select(value, ifTrue, builder_.string("False"));
}

ir::Value* FunctionLowering::join(Value* left, Value* right) {
  Value* text = left->type->isString() ? left : join(builder_.zero(types_.string()), left);
  return builder_.append(text, printable(right), printFormat(right));
}

ir::Value* FunctionLowering::lowerUnary(const Unary& unary) {
  Value* operand = valueOf(*unary.operand, spelling(unary.op));
  if (unary.op == TokenKind::Plus)
    return operand;
  return at(unary.anchor).unary(unary.op == TokenKind::Not ? Opcode::Not : Opcode::Neg, operand);
}

ir::Value* FunctionLowering::lowerBinary(const Binary& last) {
  auto chain = leftChain(last);
  Nullable left = evaluate(*chain.front()->left);
  for (const Binary* link : chain) {
    if (isLogical(link->op)) {
      left = {lowerLogical(*link, left)};
      continue;
    }
    Nullable right = evaluate(*link->right);
    if (!isEquality(link->op)) {
      require(left, *link->left, spelling(link->op));
      require(right, *link->right, spelling(link->op));
    }
    at(link->anchor);
    if (isEquality(link->op))
      left = {lowerEquality(*link, left, right)};
    else if (isComparison(link->op))
      left = {lowerComparison(*link, opcodeFor(link->op), left.value, right.value)};
    else
      left = {lowerArithmetic(*link, left.value, right.value)};
  }
  return left.value;
}

ir::Value* FunctionLowering::lowerLogical(const Binary& binary, Nullable left) {
  Value* first = require(left, *binary.left, spelling(binary.op));
  auto second = [&] { return valueOf(*binary.right, spelling(binary.op)); };
  at(binary.anchor);
  return binary.op == TokenKind::And ? lowerAnd(first, second) : lowerOr(first, second);
}

ir::Value* FunctionLowering::lowerEquality(const Binary& binary, Nullable left, Nullable right) {
  Opcode opcode = opcodeFor(binary.op);
  auto compareValues = [&] { return lowerComparison(binary, opcode, left.value, right.value); };
  if (!left.isNull && !right.isNull)
    return compareValues();
  // If either is null, they are equal only if both are.
  Value* leftFlag = left.isNull ? left.isNull : builder_.boolean(false);
  Value* rightFlag = right.isNull ? right.isNull : builder_.boolean(false);
  auto compareFlags = [&] { return builder_.compare(opcode, leftFlag, rightFlag); };
  if (!left.value || !right.value)
    return compareFlags();
  return lowerChoice(builder_.binary(Opcode::Or, leftFlag, rightFlag), compareFlags, compareValues);
}

ir::Value* FunctionLowering::lowerComparison(const Binary& binary, Opcode opcode, Value* left,
                                             Value* right) {
  if (left->type == right->type)
    return builder_.compare(opcode, left, right);

  // Converting the Integer could round it. So `i < d` becomes `order(i, d) < 0`.
  bool isIntegerFirst = right->type->isFloat();
  Value*& integer = isIntegerFirst ? left : right;
  Value*& fraction = isIntegerFirst ? right : left;
  if (std::optional<double> exact = exactDouble(isIntegerFirst ? *binary.left : *binary.right)) {
    integer = doubleConstant(*exact);
  } else {
    integer = builder_.callRuntime(ir::RuntimeId::compare_big_float, {integer, fraction});
    fraction = doubleConstant(0);
  }
  return builder_.compare(opcode, left, right);
}

ir::Value* FunctionLowering::lowerArithmetic(const Binary& binary, Value* left, Value* right) {
  if (binary.type == jypa::Type::String)
    return join(left, right);
  Opcode opcode = opcodeFor(binary.op);
  bool divides = opcode == Opcode::Div || opcode == Opcode::Rem;
  if (binary.type == jypa::Type::Integer)
    return builder_.binary(opcode, left, right, divides ? Attributes::Floored : Attributes::None);

  Value* first = asDouble(*binary.left, left);
  Value* second = asDouble(*binary.right, right);
  if (opcode == Opcode::Pow)
    return lowerDoublePower(first, second);
  // The checker has refused a literal zero.
  if (divides && !llvm::isa<Literal>(binary.right))
    failIf(builder_.compare(Opcode::Eq, second, doubleConstant(0)), [&] {
      return describeOperation(builder_.string("division by zero: "), first, binary.op, second);
    });
  return builder_.binary(opcode, first, second,
                         opcode == Opcode::Rem ? Attributes::Floored : Attributes::None);
}

/// As in Python, it is an error to get infinity or NaN from finite operands.
ir::Value* FunctionLowering::lowerDoublePower(Value* base, Value* exponent) {
  Value* power = builder_.binary(Opcode::Pow, base, exponent);
  lowerIf(builder_.unary(Opcode::Not, isFinite(power)), [&] {
    failIf(lowerAnd(isFinite(base), [&] { return isFinite(exponent); }), [&] {
      Value* problem = builder_.string("overflow: the result is too large for a Double: ");
      auto replaceIf = [&](Value* condition, llvm::StringRef text) {
        problem = builder_.select(condition, builder_.string(text), problem);
      };
      replaceIf(builder_.compare(Opcode::Eq, base, doubleConstant(0)), "division by zero: ");
      replaceIf(builder_.compare(Opcode::Ne, power, power),
                "out of range: a negative base has no fractional power: ");
      return describeOperation(problem, base, TokenKind::Caret, exponent);
    });
  });
  return power;
}

ir::Value* FunctionLowering::asDouble(const Expr& expr, Value* value) {
  if (value->type->isFloat())
    return value;
  if (std::optional<double> exact = exactDouble(expr))
    return doubleConstant(*exact);
  return builder_.convert(value, types_.f64(), Attributes::Checked);
}

ir::Value* FunctionLowering::isFinite(Value* value) {
  Value* magnitude = builder_.unary(Opcode::Abs, value);
  return builder_.compare(Opcode::Lt, magnitude,
                          doubleConstant(std::numeric_limits<double>::infinity()));
}

ir::Value* FunctionLowering::describeOperation(Value* problem, Value* left, TokenKind op,
                                               Value* right) {
  Value* text = join(problem, left);
  return join(join(text, builder_.string(" " + spelling(op).str() + " ")), right);
}

} // namespace tutti::jypa
