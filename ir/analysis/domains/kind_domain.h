// The domain of kinds: what sorts of thing a dynamic value may be. The lattice is that of sets of
// kinds under inclusion, with the empty set at the bottom.
#pragma once

#include "ir/core/instruction.h"

namespace tutti::ir {

struct KindDomain {
  using Element = Kinds;

  static Kinds join(Kinds a, Kinds b) { return a | b; }
  /// The lattice is finite, so there is no need to widen.
  static Kinds widen(Kinds /*before*/, Kinds grown) { return grown; }

  // The transfer functions. They leave out the cases that are errors, as those give no value, and
  // do not tell the three kinds of integer apart, as that takes a range.

  static Kinds ofConstant(const Constant& constant);
  /// Of a bool, an unbounded integer, a float or a string that is converted to a dynamic value.
  static Kinds ofBoxed(const Type* type);
  /// For `neg`, both operands are the same.
  static Kinds arithmetic(Opcode opcode, Attributes attributes, Kinds left, Kinds right);
  /// What indexing gives besides the items of lists and hashes.
  static Kinds indexed(Kinds container);
  /// The part of `left` for which `x relation y` holds for some y in `right`. A comparison with NaN
  /// counts as holding, so that a false comparison can be treated as its opposite.
  static Kinds satisfying(Kinds left, Opcode relation, Kinds right);
};

} // namespace tutti::ir
