// How often each value of a function is used.
#pragma once

#include "ir/core/function.h"

namespace tutti::ir {

/// By id. Counts operands and the arguments of edges.
inline std::vector<unsigned> countUses(const Function& function) {
  std::vector<unsigned> uses(function.valueCount());
  function.forEachInstruction([&](Instruction& instruction) {
    instruction.forEachUse([&](const Value* use) { ++uses[use->id]; });
  });
  return uses;
}

} // namespace tutti::ir
