// Intervals of integers, as claims state them. ir/analysis/domains/range_domain.h computes with
// them.
#pragma once

#include "ir/core/instruction.h"

#include <algorithm>

namespace tutti::ir {

/// The compiler uses `Range`, which is `RangeOf<64>`. The tests try every `RangeOf<3>`.
template <unsigned Bits>
struct RangeOf {
  /// An end of a range. From -2^Bits to 2^Bits - 1 it is that integer. Further out it keeps only
  /// the leading `Bits` bits, as a float does, and stands for all the integers that start with
  /// them. Bounds are ordered as their integers are, and every type's limits are kept exactly.
  using Bound = __int128;

  /// The width of the widest type.
  static constexpr unsigned widestBits = Bits == 64 ? 1024 : Bits + 1;
  static constexpr Bound exactLimit = Bound{1} << Bits;
  static constexpr Bound boundsPerDoubling = exactLimit / 2;
  /// A bound this far from zero stands for none. It lies beyond every type.
  static constexpr Bound infinity = exactLimit + (widestBits - Bits) * boundsPerDoubling;

  static constexpr bool isExact(Bound bound) { return -exactLimit <= bound && bound < exactLimit; }
  /// Of the largest unsigned integer with that many bits.
  static constexpr Bound boundOfBits(unsigned bits) {
    return (bits <= Bits ? Bound{1} << bits : exactLimit + (bits - Bits) * boundsPerDoubling) - 1;
  }
  /// Of a signed integer of any width.
  static Bound boundOf(const llvm::APInt& value);
  /// The least and the greatest integer that a bound stands for. They are signed, and wide enough
  /// to be multiplied.
  static llvm::APInt leastOf(Bound bound);
  static llvm::APInt greatestOf(Bound bound) { return leastOf(bound + 1) - 1; }

  /// Is empty.
  RangeOf() = default;
  /// Both included. A bound beyond the infinities moves outwards to one that can be held.
  static RangeOf between(Bound low, Bound high) {
    return {std::clamp(low, -infinity, infinity - 1), std::clamp(high, -infinity + 1, infinity)};
  }
  static RangeOf exactly(Bound value) { return between(value, value); }
  static RangeOf everything() { return between(-infinity, infinity); }
  static RangeOf ofBits(unsigned bits, bool isSigned) {
    Bound high = boundOfBits(bits - isSigned);
    return between(isSigned ? ~high : 0, high);
  }

  Bound low() const { return low_; }
  Bound high() const { return high_; }
  bool isEmpty() const { return low_ > high_; }
  bool isSingle() const { return low_ == high_ && isExact(low_); }
  bool contains(Bound value) const { return exactly(value).isWithin(*this); }
  bool isWithin(RangeOf other) const {
    return isEmpty() || (other.low_ <= low_ && high_ <= other.high_);
  }
  bool operator==(const RangeOf&) const = default;

  /// The smallest range that holds both, and the integers that are in both.
  RangeOf operator|(RangeOf other) const {
    return {std::min(low_, other.low_), std::max(high_, other.high_)};
  }
  RangeOf operator&(RangeOf other) const {
    return {std::max(low_, other.low_), std::min(high_, other.high_)};
  }

private:
  /// All empty ranges are equal.
  RangeOf(Bound low, Bound high) {
    if (low <= high) {
      low_ = low;
      high_ = high;
    }
  }

  // Neither passes an infinity.
  Bound low_ = infinity;
  Bound high_ = -infinity;
};

/// Of an integer type; for any other, everything.
Range rangeOfType(const Type* type);
/// The narrowest that can be held.
Range rangeOfConstant(const llvm::APInt& value, bool isSigned);
/// The unbounded integers that need no digits on the heap.
Range smallIntegerRange();

/// Whether the type's values are integers, or may be.
inline bool hasRange(const Type* type) {
  return type->isDynamic() || type->isBig() || type->isInteger();
}

} // namespace tutti::ir
