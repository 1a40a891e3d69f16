// Moves a heap object whose address does not escape into its function's frame. So a frontend can
// put every variable whose address is taken on the heap, where it is safe.
//
//   %p = new "point"       becomes    %p = slot "point"
//   call @move %p                     call @move %p
#include "ir/analysis/call_graph.h"
#include "ir/analysis/escape.h"
#include "ir/passes/passes.h"

namespace tutti::ir {

// The bytes that one frame may gain. Recursion 100,000 deep must still fit the stack.
constexpr uint64_t ordinaryBudget = uint64_t{256} << 10;
constexpr uint64_t recursiveBudget = uint64_t{2} << 10;

void allocateOnStack(Module& module) {
  auto escaping = findEscapingAddresses(module);
  auto recursive = findRecursiveFunctions(module);
  for (const auto& function : module.functions) {
    uint64_t budget = recursive.contains(function.get()) ? recursiveBudget : ordinaryBudget;
    function->forEachInstruction([&](Instruction& instruction) {
      if (instruction.opcode != Opcode::New || escaping.contains(&instruction))
        return;
      uint64_t size = instruction.type->pointee()->size();
      if (size > budget)
        return;
      budget -= size;
      instruction.opcode = Opcode::Slot;
      // The collector scans all of the stack.
      instruction.attributes = Attributes::None;
    });
  }
}

} // namespace tutti::ir
