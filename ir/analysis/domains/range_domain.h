// The interval domain: which integers a value may be. The lattice is that of ranges under
// inclusion, with the empty range at the bottom.
#pragma once

#include "ir/core/range.h"

namespace tutti::ir {

template <unsigned Bits>
struct RangeDomainOf {
  using Element = RangeOf<Bits>;

  static Element join(Element a, Element b) { return a | b; }
  /// Moves each bound that has grown out to one of a few thresholds. So a loop's counter is
  /// followed for a few steps and not for all its iterations.
  static Element widen(Element before, Element grown);

  // The transfer functions. They leave out the cases that are errors, as those give no value.

  /// The exact results of an arithmetic operation, before any wrapping. `neg` ignores `right`.
  static Element arithmetic(Opcode opcode, Attributes attributes, Element left, Element right);
  /// The part of `left` for which `x relation y` holds for some y in `right`.
  static Element satisfying(Element left, Opcode relation, Element right);
  /// The part of `index` that passes a check against some length in `length`.
  static Element inBounds(Element index, Element length);
  /// Gives up the bounds that are not exact.
  static Element saturated(Element range);
};

using RangeDomain = RangeDomainOf<64>;

/// Whether the instruction may give something other than its exact result, which is in `exact`.
bool mayWrap(const Instruction& instruction, Range exact);

/// What remains of exact results in the instruction's type, which may wrap or refuse the others.
Range fitToType(const Instruction& instruction, Range exact);

} // namespace tutti::ir
