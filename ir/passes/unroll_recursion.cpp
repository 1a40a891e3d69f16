// Inlines a small function that calls itself more than once into itself. The calls are most of its
// cost, but LLVM never does this, and a check after a call keeps it from making a loop of the
// recursion. Half of the calls go, and if the function is pure, LLVM merges those that now repeat.
//
//   f(n - 1) + f(n - 2)    becomes    (f(n - 2) + f(n - 3)) + (f(n - 3) + f(n - 4))
//                                     but for the base cases
#include "ir/core/for_each_function.h"
#include "ir/core/runtime_mapping.h"
#include "ir/passes/passes.h"
#include "ir/transform/inlining.h"

namespace tutti::ir {
namespace {

/// The most instructions that the copies may add. In a larger function, the calls matter little.
constexpr size_t mostGrowth = 120;
/// About how many more instructions an operation on dynamic values takes, with its fast paths.
constexpr size_t dynamicSurcharge = 4;

bool isDynamic(const Value* value) { return value->type->isDynamic(); }

void unroll(Function& function, Module& module, Analyses& analyses) {
  llvm::SmallVector<Instruction*> ownCalls;
  size_t dynamicOperations = 0;
  function.forEachInstruction([&](Instruction& instruction) {
    if (instruction.opcode == Opcode::Call && instruction.function() == &function)
      ownCalls.push_back(&instruction);
    dynamicOperations +=
        runtimeImplementation(instruction) && llvm::any_of(instruction.operands, isDynamic);
  });
  // A chain of single calls has none that repeat, and a loop outweighs the calls.
  if (ownCalls.size() < 2 || !analyses.loops(function).innermostFirst().empty())
    return;
  std::optional<InliningCost> cost = costOfInlining(function);
  if (!cost || ownCalls.size() * cost->frameBytes > mostFrameGrowth ||
      ownCalls.size() * (cost->instructions + dynamicOperations * dynamicSurcharge) > mostGrowth)
    return;
  inlineInto(function, ownCalls, module.types);
  analyses.invalidate(function, Changed::Everything);
}

} // namespace

Changed unrollRecursion(Module& module, Analyses& analyses) {
  forEachFunction(module, [&](Function& function) { unroll(function, module, analyses); });
  return Changed::None;
}

} // namespace tutti::ir
