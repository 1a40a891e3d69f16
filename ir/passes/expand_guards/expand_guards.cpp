// Writes out the common cases of the operations that the runtime implements, each behind its
// guards. The operation itself stays as the last resort, and code generation makes it a call.
//
//   %2: dyn = get_item %0, %1     becomes      %a: bool = is_kind {list}, %0
//                                              branch.guard %a, ^list, ^slow
//                                            ^list: … is_kind, in_bounds, load_item …
//                                            ^slow: %b: dyn = get_item %0, %1
//                                              jump ^done(%b)
//                                            ^done(%2: dyn):
//
// A path computes what the runtime would for the values that its guards let through, and has no
// effect before its last guard.
#include "ir/core/for_each_function.h"
#include "ir/passes/expand_guards/fast_paths.h"
#include "ir/passes/passes.h"

namespace tutti::ir {
namespace {

bool canBeBuiltInLine(const Instruction& instruction) {
  return instruction.opcode == Opcode::MakeList ||
         (instruction.opcode == Opcode::MakeHash && makesRecord(instruction));
}

void expandGuards(Function& function, Module& module) {
  // So that each value is met before its uses.
  removeUnreachableBlocks(function);
  // A debugger finds the end of the prologue by counting its instructions.
  size_t prologue =
      module.source.debugging == Debugging::Full ? function.source.prologueInstructions : 0;
  std::vector<Value*> replacements(function.valueCount());
  Builder builder(module, function);
  for (Block* block : std::exchange(function.blocks(), {})) {
    std::vector<Instruction*> instructions = std::exchange(block->instructions, {});
    builder.continueIn(block);
    for (Instruction* instruction : instructions) {
      instruction->forEachUse([&](Value*& use) {
        if (Value* replacement = replacements[use->id])
          use = replacement;
      });
      if (canBeBuiltInLine(*instruction))
        instruction->attributes |= Attributes::InLine;
      if (prologue > 0 || instruction->operands.empty())
        builder.insert(instruction);
      else
        replacements[instruction->id] = FastPaths(builder, *instruction).expand();
      prologue -= prologue > 0;
    }
  }
}

} // namespace

Changed expandGuards(Module& module, Analyses& /*analyses*/) {
  forEachFunction(module, [&](Function& function) {
    if (function.instructionCount() <= largestExpandedFunction)
      expandGuards(function, module);
  });
  return Changed::Branches;
}

} // namespace tutti::ir
