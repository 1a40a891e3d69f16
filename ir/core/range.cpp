// Bounds have 128 bits and saturate at `infinity`, so the arithmetic here cannot itself overflow.
#include "ir/core/range.h"

#include "runtime/abi/layouts.h"

#include <algorithm>

namespace tutti::ir {
namespace {

using Bound = Range::Bound;
/// Beyond the infinity of every width.
constexpr Bound huge = Bound{1} << 100;

/// The widths that programs tend to keep their numbers within.
constexpr unsigned roundWidths[] = {0, 1, 8, 16, 24, 30, 31, 32, 40, 48, 56, 62, 63};

Bound roundedUp(Bound bound) {
  for (unsigned bits : roundWidths)
    if (Bound round = (Bound{1} << bits) - 1; bound <= round)
      return round;
  return huge;
}

Bound roundedDown(Bound bound) {
  // A recursion often stops at 0, 1 or 2.
  return bound >= 0 ? std::min<Bound>(bound, 2) : -roundedUp(-bound - 1) - 1;
}

Bound saturatingProduct(Bound a, Bound b) {
  Bound result = 0;
  if (__builtin_mul_overflow(a, b, &result))
    return (a < 0) == (b < 0) ? huge : -huge;
  return std::clamp(result, -huge, huge);
}

/// Of a number that is not negative.
Bound saturatingPower(Bound number, Bound exponent) {
  // After that many steps, a power of 2 or more has passed every infinity.
  constexpr Bound mostSteps = 65;
  Bound result = 1;
  for (Bound step = 0; step < std::min(exponent, mostSteps); ++step)
    result = saturatingProduct(result, number);
  return result;
}

// The transfer functions. No operand is empty.

template <typename R>
R negation(R a) {
  return R::between(-a.high(), -a.low());
}

template <typename R>
R sum(R a, R b) {
  bool hasLow = a.low() != -R::infinity && b.low() != -R::infinity;
  bool hasHigh = a.high() != R::infinity && b.high() != R::infinity;
  return R::between(hasLow ? a.low() + b.low() : -huge, hasHigh ? a.high() + b.high() : huge);
}

template <typename R>
R product(R a, R b) {
  auto [low, high] =
      std::minmax({saturatingProduct(a.low(), b.low()), saturatingProduct(a.low(), b.high()),
                   saturatingProduct(a.high(), b.low()), saturatingProduct(a.high(), b.high())});
  return R::between(low, high);
}

template <typename R>
R quotient(R a, R b) {
  if (b.low() < 0)
    return a | negation(a) | R::exactly(0);
  if (a.low() < 0)
    return a | R::exactly(0);
  return R::between(a.low() / b.high(),
                    a.high() == R::infinity ? huge : a.high() / std::max<Bound>(b.low(), 1));
}

template <typename R>
R remainder(R a, R b, Attributes rounding) {
  Bound most = std::max(-b.low(), b.high());
  if (most != R::infinity)
    --most;
  else if (a.low() >= 0 && b.low() >= 0)
    most = a.high();
  bool isNeverNegative = rounding == Attributes::Euclidean ||
                         (rounding == Attributes::Floored ? b.low() : a.low()) >= 0;
  return R::between(isNeverNegative ? 0 : -most, most);
}

template <typename R>
R power(R base, R exponent) {
  if (base.low() < 0) {
    R magnitudes = power(R::between(0, std::max(-base.low(), base.high())), exponent);
    return magnitudes | negation(magnitudes);
  }
  return R::between(base.low() == 0 ? 0 : saturatingPower(base.low(), exponent.low()),
                    std::max<Bound>(saturatingPower(base.high(), exponent.high()), 1));
}

} // namespace

template <unsigned Bits>
RangeOf<Bits> RangeOf<Bits>::between(Bound low, Bound high) {
  RangeOf range;
  range.low_ = std::clamp(low, -infinity, infinity - 1);
  range.high_ = std::clamp(high, -infinity + 1, infinity);
  // Tested after clamping: a finite bound may have passed the one that stands for none.
  return range.isEmpty() ? RangeOf() : range;
}

template <unsigned Bits>
RangeOf<Bits> RangeOf<Bits>::ofBits(unsigned bits, bool isSigned) {
  Bound count = Bound{1} << (bits - isSigned);
  return between(isSigned ? -count : 0, count - 1);
}

template <unsigned Bits>
RangeOf<Bits> RangeOf<Bits>::ofResult(Opcode opcode, Attributes attributes, RangeOf left,
                                      RangeOf right) {
  bool divides = opcode == Opcode::Div || opcode == Opcode::Rem;
  if (left.isEmpty() || right.isEmpty() || (divides && right == exactly(0)))
    return {};
  switch (opcode) {
  case Opcode::Add: return sum(left, right);
  case Opcode::Sub: return sum(left, negation(right));
  case Opcode::Neg: return negation(left);
  case Opcode::Mul: return product(left, right);
  case Opcode::Div: return quotient(left, right);
  case Opcode::Rem:
    return remainder(left, right, attributes & (Attributes::Floored | Attributes::Euclidean));
  case Opcode::Pow: return power(left, right);
  default: failUnexpected(opcode);
  }
}

template <unsigned Bits>
RangeOf<Bits> RangeOf<Bits>::operator|(RangeOf other) const {
  if (isEmpty())
    return other;
  return between(std::min(low_, other.low_), std::max(high_, other.high_));
}

template <unsigned Bits>
RangeOf<Bits> RangeOf<Bits>::operator&(RangeOf other) const {
  if (isEmpty() || other.isEmpty())
    return {};
  return between(std::max(low_, other.low_), std::min(high_, other.high_));
}

template <unsigned Bits>
RangeOf<Bits> RangeOf<Bits>::widenedFrom(RangeOf before) const {
  if (before.isEmpty())
    return *this;
  return between(low_ < before.low_ ? roundedDown(low_) : low_,
                 high_ > before.high_ ? roundedUp(high_) : high_);
}

template <unsigned Bits>
RangeOf<Bits> RangeOf<Bits>::satisfying(Opcode relation, RangeOf other) const {
  if (isEmpty() || other.isEmpty())
    return {};
  switch (relation) {
  case Opcode::Eq: return *this & other;
  case Opcode::Ne:
    return other.isSingle() ? between(low_ + (low_ == other.low_), high_ - (high_ == other.low_))
                            : *this;
  case Opcode::Le: return *this & between(-infinity, other.high_);
  case Opcode::Ge: return *this & between(other.low_, infinity);
  case Opcode::Lt: return satisfying(Opcode::Le, sum(other, exactly(-1)));
  case Opcode::Gt: return satisfying(Opcode::Ge, sum(other, exactly(1)));
  default: failUnexpected(relation);
  }
}

template struct RangeOf<64>;
template struct RangeOf<3>;

Range rangeOfType(const Type* type) {
  return type->isInteger() && !type->isWide() ? Range::ofBits(type->bits(), type->isSigned())
                                              : Range::everything();
}

Range rangeOfConstant(const llvm::APInt& value, bool isSigned) {
  constexpr unsigned boundBits = 128;
  bool isNegative = isSigned && value.isNegative();
  if ((isSigned ? value.getSignificantBits() : value.getActiveBits() + 1) > boundBits)
    return Range::exactly(isNegative ? -huge : huge);
  llvm::APInt bits = isSigned ? value.sextOrTrunc(boundBits) : value.zextOrTrunc(boundBits);
  auto upper = static_cast<int64_t>(bits.getRawData()[1]);
  return Range::exactly(upper * Range::infinity + bits.getRawData()[0]);
}

Range smallIntegerRange() { return Range::ofBits(runtime::Big::smallBits, true); }

} // namespace tutti::ir
