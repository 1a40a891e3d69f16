// What a branch has tested on the way to a place.
#pragma once

#include "ir/analysis/dominators.h"

#include <optional>

namespace tutti::ir {

struct Condition {
  /// Gives a bool, and is no `not`.
  const Instruction* test;
  bool holds;

  /// For a comparison: the one that is true of its operands.
  Opcode relation() const { return holds ? test->opcode : oppositeOf(test->opcode); }
};

/// What is known on one of the terminator's edges.
std::optional<Condition> conditionOnEdge(const Instruction& terminator, const Edge& edge);

/// What is known in a block that only one edge leads to, and so in all that it dominates.
std::optional<Condition> conditionOnEntry(const Block& block, const Dominators& dominators);

} // namespace tutti::ir
