// Proves checks within one function from the order between its integers, as Go's `prove` does:
//
//   i < n and n <= length(a)         the index `i` is below the length of `a`
//   check_index a, i has passed      so is `i`, and `i - 1`, and `i + 1` does not overflow
//   i counts down from length(a) - 1 it stays below the length
#pragma once

#include "ir/analysis/dominators.h"
#include "ir/analysis/value_facts.h"

#include <llvm/ADT/BitVector.h>

namespace tutti::ir {

/// Ask only about the instructions that the function had when this was made.
class OrderFacts {
public:
  OrderFacts(const Function& function, const Dominators& dominators, const ValueFacts& facts);

  /// Whether a `check_index` or `check_bounds` passes.
  bool isInBounds(const Instruction& check) const { return isInBounds_[check.id]; }
  /// Whether the exact result of arithmetic on integers of up to 64 bits fits their type.
  bool fitsType(const Instruction& arithmetic) const { return fitsType_[arithmetic.id]; }

private:
  class Prover;

  // By id.
  llvm::BitVector isInBounds_;
  llvm::BitVector fitsType_;
};

} // namespace tutti::ir
