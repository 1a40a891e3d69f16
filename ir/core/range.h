// Intervals of integers, and arithmetic on them that covers every possible result.
#pragma once

#include "ir/core/instruction.h"

namespace tutti::ir {

/// The compiler uses `Range`, which is `RangeOf<64>`. The tests try every `RangeOf<3>`.
template <unsigned Bits>
struct RangeOf {
  using Bound = __int128;
  /// A bound this far from zero stands for none. It lies beyond every type of up to `Bits` bits.
  static constexpr Bound infinity = Bound{1} << Bits;

  /// Is empty.
  RangeOf() = default;
  /// Both included. A bound beyond the infinities moves outwards to one that can be held.
  static RangeOf between(Bound low, Bound high);
  static RangeOf exactly(Bound value) { return between(value, value); }
  static RangeOf everything() { return between(-infinity, infinity); }
  static RangeOf ofBits(unsigned bits, bool isSigned);
  /// The exact results of an arithmetic operation, before any wrapping. `neg` ignores `right`.
  static RangeOf ofResult(Opcode opcode, Attributes attributes, RangeOf left, RangeOf right);

  Bound low() const { return low_; }
  Bound high() const { return high_; }
  bool isEmpty() const { return low_ > high_; }
  bool isSingle() const { return low_ == high_; }
  bool contains(Bound value) const { return exactly(value).isWithin(*this); }
  bool isWithin(RangeOf other) const {
    return isEmpty() || (other.low_ <= low_ && high_ <= other.high_);
  }
  bool operator==(const RangeOf&) const = default;

  /// The smallest range that holds both, and the integers that are in both.
  RangeOf operator|(RangeOf other) const;
  RangeOf operator&(RangeOf other) const;

  /// Moves each bound that has grown since `before` out to one of a few round values. So a loop's
  /// counter is followed for a few steps and not for all its iterations.
  RangeOf widenedFrom(RangeOf before) const;
  /// The part for which `x relation y` holds for some y in `other`.
  RangeOf satisfying(Opcode relation, RangeOf other) const;

private:
  // Only `between` sets these, so none can pass an infinity.
  Bound low_ = infinity;
  Bound high_ = -infinity;
};

/// Of an integer type; for any other, everything.
Range rangeOfType(const Type* type);
/// The narrowest that can be held.
Range rangeOfConstant(const llvm::APInt& value, bool isSigned);
/// The unbounded integers that need no digits on the heap.
Range smallIntegerRange();

/// Whether the type's values are integers, or may be, whose ranges are followed.
inline bool hasRange(const Type* type) {
  return type->isDynamic() || type->isBig() || (type->isInteger() && !type->isWide());
}

} // namespace tutti::ir
