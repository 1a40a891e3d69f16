// Intervals of integers, and arithmetic on them that covers every possible result.
#pragma once

#include "ir/instruction.h"

namespace tutti::ir {

struct Range {
  using Bound = __int128;
  /// A bound this far from zero stands for none. It lies beyond every type of up to 64 bits.
  static constexpr Bound infinity = Bound{1} << 64;

  /// Both included. The default is empty.
  Bound low = infinity;
  Bound high = -infinity;

  static Range between(Bound low, Bound high);
  static Range exactly(Bound value) { return between(value, value); }
  static Range everything() { return {-infinity, infinity}; }
  static Range ofBits(unsigned bits, bool isSigned);
  /// Of an integer type; for any other, everything.
  static Range ofType(const Type* type);
  static Range ofConstant(const llvm::APInt& value, bool isSigned);
  /// The unbounded integers that need no digits on the heap.
  static Range small();

  bool isEmpty() const { return low > high; }
  bool isSingle() const { return low == high; }
  bool contains(Bound value) const { return low <= value && value <= high; }
  bool isWithin(Range other) const { return isEmpty() || (other.low <= low && high <= other.high); }
  bool operator==(const Range&) const = default;

  /// The smallest range that holds both, and the integers that are in both.
  Range operator|(Range other) const;
  Range operator&(Range other) const;

  /// Moves each bound that has grown since `before` out to one of a few round values. So a loop's
  /// counter is followed for a few steps and not for all its iterations.
  Range widenedFrom(Range before) const;
  /// The part for which `x relation y` holds for some y in `other`.
  Range satisfying(Opcode relation, Range other) const;
};

/// The exact results of an arithmetic operation, before any wrapping. `neg` ignores `right`.
Range rangeOfResult(Opcode opcode, Attributes attributes, Range left, Range right);

} // namespace tutti::ir
