// Adds the counters of coverage to each measured function: one for its calls, and one wherever
// control comes to a new line. It runs first, while the code still has the shape of the source.
//
//   %1: i32 = neg %0 at 7:12     becomes    %n: u32 = const 3 at 7:12
//                                           call_runtime count, %n at 7:12
//                                           %1: i32 = neg %0 at 7:12
#include "ir/analysis/control_flow.h"
#include "ir/core/focus.h"
#include "ir/core/runtime_functions.h"
#include "ir/passes/passes.h"

#include <llvm/ADT/DenseSet.h>

namespace tutti::ir {
namespace {

void addCounter(Module& module, Function& function, Block& block, Location location,
                bool countsCalls) {
  Instruction* index =
      function.makeInstruction(Opcode::Const, module.types.integer(32, false), location);
  index->immediate = Constant(llvm::APInt(32, module.counters.size()));
  Instruction* call =
      function.makeInstruction(Opcode::CallRuntime, module.types.voidType(), location);
  call->immediate = &runtimeFunction(RuntimeId::count);
  call->operands = {index};
  block.instructions.insert(block.instructions.end(), {index, call});
  module.counters.push_back({function.source.name, location, countsCalls});
}

void countLinesOf(Module& module, Function& function) {
  FocusOn focus([&] { return function.location(); });
  std::vector<Block*> order = reversePostOrder(function);
  llvm::DenseSet<const Block*> reachable(order.begin(), order.end());
  // Only a place's first instruction counts. A later one, such as the jump that ends an `if`, may
  // have merely kept the location, and can run although the code there does not.
  llvm::DenseSet<std::pair<uint32_t, uint32_t>> seen;
  for (Block* block : function.blocks()) {
    std::vector<Instruction*> original = std::exchange(block->instructions, {});
    uint32_t countedLine = 0;
    if (block == function.entry()) {
      addCounter(module, function, *block, function.location(), /*countsCalls=*/true);
      countedLine = function.location().line;
    }
    for (Instruction* instruction : original) {
      Location location = instruction->location;
      if (seen.insert({location.line, location.column}).second && location.line != countedLine &&
          location.file == function.location().file && reachable.contains(block)) {
        addCounter(module, function, *block, location, /*countsCalls=*/false);
        countedLine = location.line;
      }
      block->instructions.push_back(instruction);
    }
  }
}

} // namespace

Changed countLines(Module& module, Analyses& /*analyses*/) {
  std::vector<Function*> measured;
  for (const auto& function : module.functions)
    if (function->isMeasured)
      measured.push_back(function.get());
  std::ranges::sort(measured, std::less(), [](const Function* function) {
    Location location = function->location();
    return std::tuple(location.file, location.line, location.column);
  });
  for (Function* function : measured)
    countLinesOf(module, *function);
  return Changed::Instructions;
}

} // namespace tutti::ir
