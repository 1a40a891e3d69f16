// Each operation is computed at the ends of its operands, where it takes its extreme values.
#include "ir/analysis/domains/range_domain.h"

#include <algorithm>

namespace tutti::ir {
namespace {

using Bound = Range::Bound;
using llvm::APInt;

/// The widths that programs tend to keep their numbers within, and those of the types.
constexpr unsigned thresholdBits[] = {0,  1,  8,  16, 24,  30,  31,  32,  40,
                                      48, 56, 62, 63, 127, 255, 511, 1023};
/// A recursion often stops at 0, 1 or 2, so each of these is a threshold for a lower bound.
constexpr Bound highestLowerThreshold = 2;

template <typename R>
Bound thresholdAbove(Bound bound) {
  for (unsigned bits : thresholdBits)
    if (Bound threshold = R::boundOfBits(bits); bound <= threshold)
      return threshold;
  return R::infinity;
}

template <typename R>
Bound thresholdBelow(Bound bound) {
  return bound >= 0 ? std::min(bound, highestLowerThreshold) : ~thresholdAbove<R>(~bound);
}

/// The least or the greatest member of a range. Arithmetic on two gives the bound of the result.
template <typename R>
struct End {
  Bound bound;
  bool isUpper;

  bool isInfinite() const { return bound == R::infinity || bound == -R::infinity; }
  APInt integer() const { return isUpper ? R::greatestOf(bound) : R::leastOf(bound); }

  static Bound boundOf(__int128 integer) {
    if (R::isExact(integer))
      return integer;
    return R::boundOf(
        APInt(128, {static_cast<uint64_t>(integer), static_cast<uint64_t>(integer >> 64)}));
  }

  /// Both are lower ends, or both upper ones.
  friend Bound operator+(End a, End b) {
    if (a.isInfinite() || b.isInfinite())
      return a.isUpper ? R::infinity : -R::infinity;
    if (R::isExact(a.bound) && R::isExact(b.bound))
      return boundOf(a.bound + b.bound);
    return R::boundOf(a.integer() + b.integer());
  }

  friend Bound operator*(End a, End b) {
    if (a.bound == 0 || b.bound == 0)
      return 0;
    if (a.isInfinite() || b.isInfinite())
      return (a.bound < 0) == (b.bound < 0) ? R::infinity : -R::infinity;
    if (__int128 product = 0; R::isExact(a.bound) && R::isExact(b.bound) &&
                              !__builtin_mul_overflow(a.bound, b.bound, &product))
      return boundOf(product);
    return R::boundOf(a.integer() * b.integer());
  }

  /// The dividend is not negative, and the divisor is positive.
  friend Bound operator/(End a, End b) {
    if (a.isInfinite() || b.isInfinite())
      return a.isInfinite() ? R::infinity : 0;
    if (R::isExact(a.bound) && R::isExact(b.bound))
      return a.bound / b.bound;
    return R::boundOf(a.integer().udiv(b.integer()));
  }
};

template <typename R>
End<R> lower(R range) {
  return {range.low(), /*isUpper=*/false};
}

template <typename R>
End<R> upper(R range) {
  return {range.high(), /*isUpper=*/true};
}

// No operand of these is empty.

template <typename R>
R negation(R a) {
  // Negating the greatest of several integers gives one that belongs to the bound below.
  return R::between(R::isExact(a.high()) ? -a.high() : -a.high() - 1, -a.low());
}

template <typename R>
R sum(R a, R b) {
  return R::between(lower(a) + lower(b), upper(a) + upper(b));
}

template <typename R>
R product(R a, R b) {
  auto [low, high] = std::minmax(
      {lower(a) * lower(b), lower(a) * upper(b), upper(a) * lower(b), upper(a) * upper(b)});
  return R::between(low, high);
}

template <typename R>
R quotient(R a, R b) {
  if (b.low() < 0)
    return a | negation(a) | R::exactly(0);
  if (a.low() < 0) {
    R upwards = quotient(R::between(0, std::max<Bound>(a.high(), 0)), b);
    R downwards = negation(quotient(R::between(0, negation(a).high()), b));
    // Rounding down may give one less.
    return (upwards | sum(downwards, R::exactly(-1))) & (a | R::exactly(0));
  }
  return R::between(lower(a) / upper(b), upper(a) / lower(b & R::between(1, R::infinity)));
}

template <typename R>
R remainder(R a, R b, Attributes rounding) {
  Bound most = sum(b | negation(b), R::exactly(-1)).high();
  if (!R::isExact(most) && a.low() >= 0 && b.low() >= 0)
    most = std::min(most, a.high());
  bool isNeverNegative = rounding == Attributes::Euclidean ||
                         (rounding == Attributes::Floored ? b.low() : a.low()) >= 0;
  R magnitudes = R::between(0, most);
  return isNeverNegative ? magnitudes : magnitudes | negation(magnitudes);
}

/// Of a number that is not negative. It stops at `R::exactLimit`.
template <typename R>
Bound saturatingPower(Bound number, Bound exponent) {
  // After that many steps, a power of 2 or more has passed the limit.
  constexpr Bound mostSteps = 65;
  Bound result = 1;
  for (Bound step = 0; step < std::min(exponent, mostSteps); ++step)
    if (__builtin_mul_overflow(result, number, &result) || result >= R::exactLimit)
      return R::exactLimit;
  return result;
}

/// No wide type has powers, so only exact bounds are worth computing.
template <typename R>
R power(R base, R exponent) {
  if (base.low() < 0) {
    R magnitudes = power(R::between(0, (base | negation(base)).high()), exponent);
    return magnitudes | negation(magnitudes);
  }
  Bound high = std::max<Bound>(saturatingPower<R>(base.high(), exponent.high()), 1);
  return R::between(base.low() == 0 ? 0 : saturatingPower<R>(base.low(), exponent.low()),
                    R::isExact(high) ? high : R::infinity);
}

} // namespace

template <unsigned Bits>
RangeOf<Bits> RangeDomainOf<Bits>::widen(Element before, Element grown) {
  if (before.isEmpty())
    return grown;
  return Element::between(
      grown.low() < before.low() ? thresholdBelow<Element>(grown.low()) : grown.low(),
      grown.high() > before.high() ? thresholdAbove<Element>(grown.high()) : grown.high());
}

template <unsigned Bits>
RangeOf<Bits> RangeDomainOf<Bits>::arithmetic(Opcode opcode, Attributes attributes, Element left,
                                              Element right) {
  bool divides = opcode == Opcode::Div || opcode == Opcode::Rem;
  if (left.isEmpty() || right.isEmpty() || (divides && right == Element::exactly(0)))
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
RangeOf<Bits> RangeDomainOf<Bits>::satisfying(Element left, Opcode relation, Element right) {
  if (left.isEmpty() || right.isEmpty())
    return {};
  switch (relation) {
  case Opcode::Eq: return left & right;
  case Opcode::Ne:
    return right.isSingle() ? Element::between(left.low() + (left.low() == right.low()),
                                               left.high() - (left.high() == right.low()))
                            : left;
  case Opcode::Le: return left & Element::between(-Element::infinity, right.high());
  case Opcode::Ge: return left & Element::between(right.low(), Element::infinity);
  case Opcode::Lt: return satisfying(left, Opcode::Le, sum(right, Element::exactly(-1)));
  case Opcode::Gt: return satisfying(left, Opcode::Ge, sum(right, Element::exactly(1)));
  default: failUnexpected(relation);
  }
}

template <unsigned Bits>
RangeOf<Bits> RangeDomainOf<Bits>::inBounds(Element index, Element length) {
  return satisfying(index & Element::between(0, Element::infinity), Opcode::Lt, length);
}

template <unsigned Bits>
RangeOf<Bits> RangeDomainOf<Bits>::saturated(Element range) {
  constexpr Bound most = Element::exactLimit - 1;
  if (range.isEmpty())
    return range;
  return Element::between(range.low() < -most ? -Element::infinity : std::min(range.low(), most),
                          range.high() > most ? Element::infinity : std::max(range.high(), -most));
}

template struct RangeDomainOf<64>;
template struct RangeDomainOf<3>;

bool mayWrap(const Instruction& instruction, Range exact) {
  return !exact.isWithin(rangeOfType(instruction.type)) &&
         !instruction.has(Attributes::Checked | Attributes::NoOverflow | Attributes::Lossless);
}

Range fitToType(const Instruction& instruction, Range exact) {
  // Nothing is gained by following an unbounded integer beyond a word.
  if (!instruction.type->isInteger())
    return RangeDomain::saturated(exact);
  Range all = rangeOfType(instruction.type);
  return mayWrap(instruction, exact) ? all : exact & all;
}

} // namespace tutti::ir
