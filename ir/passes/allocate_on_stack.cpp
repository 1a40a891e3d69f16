// Moves a heap object whose address does not escape into its function's frame. So a frontend can
// put every variable whose address is taken on the heap, where it is safe.
//
//   %p = new "point"       becomes    %p = slot.no_escape "point"
//   call @move %p                     call @move %p
#include "ir/analysis/escape.h"
#include "ir/core/for_each_function.h"
#include "ir/passes/passes.h"
#include "ir/transform/rewriting.h"

namespace tutti::ir {

// The bytes that one frame may gain. Recursion 100,000 deep must still fit the stack.
constexpr uint64_t ordinaryBudget = uint64_t{256} << 10;
constexpr uint64_t recursiveBudget = uint64_t{2} << 10;

Changed allocateOnStack(Module& module, Analyses& analyses) {
  const Escapes& escapes = analyses.escapes();
  const CallGraph& calls = analyses.callGraph();
  forEachFunction(module, [&](Function& function) {
    uint64_t budget = calls.isRecursive(&function) ? recursiveBudget : ordinaryBudget;
    rewriteInstructions(function, [&](Instruction& instruction, Rewriter& rewriter) {
      const Type* contents = fixedContentsOf(instruction, module.types);
      if (!contents || escapes.of(&instruction) != Escape::None || contents->size() > budget)
        return;
      budget -= contents->size();
      // Its other attributes go: the collector scans all of the stack.
      if (instruction.opcode == Opcode::New)
        return rewriter.become(Opcode::Slot, {}, Attributes::NoEscape, instruction.immediate);
      Instruction* array =
          rewriter.add(Opcode::Slot, module.types.pointerTo(contents), {}, Attributes::NoEscape);
      array->immediate = VariableName{};
      rewriter.become(Opcode::Slice, array);
    });
  });
  return Changed::Instructions;
}

} // namespace tutti::ir
