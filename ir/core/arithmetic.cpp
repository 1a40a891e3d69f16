// Built on LLVM's `APInt`. A power is a series of products, each of which is checked.
#include "ir/core/arithmetic.h"

namespace tutti::ir {
namespace {

using llvm::APInt;
using llvm::APSInt;

/// With room for a sign.
unsigned bitsOf(const APSInt& value) {
  return value.isSigned() ? value.getSignificantBits() : value.getActiveBits() + 1;
}

APInt quotient(Attributes attributes, const APInt& dividend, const APInt& divisor) {
  using enum APInt::Rounding;
  APInt::Rounding rounding = TOWARD_ZERO;
  if ((attributes & Attributes::Floored) != Attributes::None)
    rounding = DOWN;
  else if ((attributes & Attributes::Euclidean) != Attributes::None)
    rounding = divisor.isNegative() ? UP : DOWN;
  return llvm::APIntOps::RoundingSDiv(dividend, divisor, rounding);
}

APInt exactResult(Opcode opcode, Attributes attributes, const APInt& left, const APInt& right) {
  switch (opcode) {
  case Opcode::Add: return left + right;
  case Opcode::Sub: return left - right;
  case Opcode::Mul: return left * right;
  case Opcode::Div: return quotient(attributes, left, right);
  case Opcode::Rem: return left - quotient(attributes, left, right) * right;
  default: failUnexpected(opcode);
  }
}

std::variant<APSInt, ArithmeticFault> power(Attributes attributes, APSInt base, APSInt exponent) {
  if (exponent.isNegative())
    return ArithmeticFault::NegativeExponent;
  APSInt result(APInt(base.getBitWidth(), 1), base.isUnsigned());
  auto multiply = [attributes](APSInt& product, const APSInt& factor) {
    auto outcome = evaluateInteger(Opcode::Mul, attributes, product, factor);
    if (const auto* value = std::get_if<APSInt>(&outcome))
      product = *value;
    return std::holds_alternative<APSInt>(outcome);
  };
  while (true) {
    if (exponent[0] && !multiply(result, base))
      return ArithmeticFault::Overflow;
    exponent >>= 1;
    // One more squaring could overflow although the result does not.
    if (exponent.isZero())
      return result;
    if (!multiply(base, base))
      return ArithmeticFault::Overflow;
  }
}

} // namespace

std::variant<APSInt, ArithmeticFault> evaluateInteger(Opcode opcode, Attributes attributes,
                                                      const APSInt& left, const APSInt& right) {
  if (opcode == Opcode::Pow)
    return power(attributes, left, right);
  if ((opcode == Opcode::Div || opcode == Opcode::Rem) && right.isZero())
    return ArithmeticFault::DivisionByZero;

  unsigned bits = left.getBitWidth();
  // No wider than these operands need, as more than 64 bits are slow.
  unsigned exactBits =
      std::max(bits + left.isUnsigned(), 2 * std::max(bitsOf(left), bitsOf(right)));
  APInt exact = exactResult(opcode, attributes, left.extend(exactBits), right.extend(exactBits));
  APSInt result(exact.trunc(bits), left.isUnsigned());
  if ((attributes & Attributes::Checked) != Attributes::None && exact != result.extend(exactBits))
    return ArithmeticFault::Overflow;
  return result;
}

APSInt wrapTo(const APSInt& value, const Type* type) {
  return APSInt(value.extOrTrunc(type->bits()), !type->isSigned());
}

bool satisfies(Opcode comparison, std::partial_ordering order) {
  switch (comparison) {
  case Opcode::Eq: return order == 0;
  case Opcode::Ne: return order != 0;
  case Opcode::Lt: return order < 0;
  case Opcode::Le: return order <= 0;
  case Opcode::Gt: return order > 0;
  case Opcode::Ge: return order >= 0;
  default: failUnexpected(comparison);
  }
}

} // namespace tutti::ir
