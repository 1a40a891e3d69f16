// Escape analysis: finds the addresses that may be used after the instruction that made them has
// run again, or after its function has returned.
#pragma once

#include "ir/analysis/call_graph.h"

namespace tutti::ir {

/// How far an address, or one derived from it, may get. The join of two is the later.
enum class Escape : uint8_t {
  None,
  /// No further than its function's result.
  Returned,
  /// It is stored, freed, passed to a block, or passed to code that is unknown or does one of
  /// these.
  Anywhere,
};

/// A function is summarised by how far each parameter escapes. So an argument whose parameter is
/// only returned gets as far as the result of that one call does.
class Escapes {
public:
  Escapes(const Module& module, const CallGraph& calls);

  Escape of(const Value* address) const { return escapes_.lookup(address); }

  /// If the function has one value for all its returns, the `new` or `new_array` that leaves the
  /// function through that alone. It may lie in a callee, whose result is passed on. Else null.
  const Instruction* allocationReturnedBy(const Function* function) const {
    return returnedAllocations_.lookup(function);
  }

private:
  const Instruction* findReturnedAllocation(const Function& function) const;

  llvm::DenseMap<const Value*, Escape> escapes_;
  llvm::DenseMap<const Function*, const Instruction*> returnedAllocations_;
};

/// What a `new` or `new_array` makes, if its size is constant, as it must be for a slot. Else null.
const Type* fixedContentsOf(const Instruction& instruction, TypeTable& types);

} // namespace tutti::ir
