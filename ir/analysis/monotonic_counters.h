// Finds the counters of loops that move only one way, such as `i` in `i = n; while … i = i - 2`.
// They have a size and so may wrap, unlike those of induction.h.
#pragma once

#include "ir/analysis/dominators.h"
#include "ir/analysis/value_facts.h"

namespace tutti::ir {

/// Says that `parameter relation start` holds in every iteration.
struct MonotonicCounter {
  const Value* parameter;
  Opcode relation;
  const Value* start;
};

class MonotonicCounters {
public:
  MonotonicCounters(const Function& function, const Dominators& dominators,
                    const ValueFacts& facts);

  /// Empty unless the block is the header of a loop that one edge enters.
  llvm::SmallVector<MonotonicCounter> of(const Block& header) const;

private:
  bool movesOneWay(const Value* counter, Opcode relation, const Value* start) const;
  const Value* steppedFrom(const Instruction& step, Opcode relation) const;

  const Dominators& dominators_;
  const ValueFacts& facts_;
  /// By id: what the edges to its block give an integer parameter.
  std::vector<llvm::SmallVector<const Value*, 2>> arguments_;
};

} // namespace tutti::ir
