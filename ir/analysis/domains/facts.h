// The reduced product of kinds and ranges: what is known of an integer or a dynamic value, and the
// places where one of the two domains needs what the other knows.
#pragma once

#include "ir/core/range.h"

namespace tutti::ir {

/// A set of possible values. The default is empty: it describes what is never computed.
struct Facts {
  /// The kinds other than integers, whose own follow from the range.
  Kinds others = Kinds::None;
  Range integers = {};

  static Facts ofConstant(const Constant& constant, const Type* type);
  static Facts ofZero(const Type* type);

  Kinds kinds() const;
  bool isEmpty() const { return others == Kinds::None && integers.isEmpty(); }
  /// Whether there are values, and all are of these kinds.
  bool isAlways(Kinds allowed) const { return !isEmpty() && isWithin(kinds(), allowed); }
  bool isAlways(Range allowed) const {
    return isAlways(Kinds::Integer) && integers.isWithin(allowed);
  }
  /// The integers, and 0 for nil.
  Range wholes() const;

  Facts operator|(const Facts& other) const {
    return {others | other.others, integers | other.integers};
  }
  bool operator==(const Facts&) const = default;

  /// As `KindDomain::satisfying`.
  Facts satisfying(Opcode relation, const Facts& other) const;
};

/// Of arithmetic, a conversion or a numeric call of the runtime, given its first and last operands.
/// Leaves out the cases that are errors, as those give no value.
Facts factsOfResult(const Instruction& instruction, const Facts& left, const Facts& right);

} // namespace tutti::ir
