// To see what is assigned first, this walks the program in the order in which it runs.
#include "ir/analysis/symbol_uses.h"

#include "ir/analysis/control_flow.h"
#include "ir/core/for_each_function.h"

namespace tutti::ir {
namespace {

struct Step {
  const Instruction* instruction;
  /// Whether every run passes through it before it reaches any later step.
  bool isUnavoidable;
};

/// Pushes the function's instructions so that they pop in the order of the source.
void pushSteps(const Function& function, bool isUnavoidable, std::vector<Step>& steps) {
  std::vector<Block*> order = reversePostOrder(function);
  std::vector<size_t> positions(function.blockCount());
  for (auto [position, block] : llvm::enumerate(order))
    positions[block->id] = position;

  size_t start = steps.size();
  size_t furthestJump = 0;
  for (auto [position, block] : llvm::enumerate(order)) {
    for (const Instruction* instruction : block->instructions)
      steps.push_back({instruction, isUnavoidable && furthestJump <= position});
    for (const Edge& edge : block->edges())
      furthestJump = std::max(furthestJump, positions[edge.target->id]);
    if (block->instructions.back()->opcode == Opcode::Return)
      furthestJump = order.size();
  }
  std::reverse(steps.begin() + static_cast<ptrdiff_t>(start), steps.end());
}

} // namespace

Global* globalAt(const Value* address) {
  const Instruction* source = address->asResultOf(Opcode::GlobalAddress);
  return source ? source->global() : nullptr;
}

llvm::DenseSet<Symbol> findEscapedSymbols(const Module& module) {
  std::vector<Function*> startingPoints = module.startingPoints();
  llvm::DenseSet<Symbol> escaped(startingPoints.begin(), startingPoints.end());
  forEachFunction(module, [&](Function& function) {
    function.forEachInstruction([&](Instruction& instruction) {
      if (instruction.opcode == Opcode::FunctionAddress)
        escaped.insert(instruction.function());
      bool isAccess = instruction.opcode == Opcode::Load || instruction.opcode == Opcode::Store;
      instruction.forEachUse([&](Value*& use) {
        if (globalAt(use) && !(isAccess && &use == instruction.operands.data()))
          escaped.insert(globalAt(use));
      });
    });
  });
  return escaped;
}

llvm::DenseSet<const Global*> findGlobalsAssignedFirst(const Module& module) {
  llvm::DenseSet<const Global*> assigned;
  // Tests and exports start from other places.
  if (!module.entry || module.isLibrary)
    return assigned;
  llvm::DenseSet<Symbol> met = {module.entry};
  std::vector<Step> steps;
  pushSteps(*module.entry, true, steps);
  while (!steps.empty()) {
    auto [instruction, isUnavoidable] = steps.back();
    steps.pop_back();
    Opcode opcode = instruction->opcode;
    if (opcode == Opcode::CallIndirect)
      break;
    if (opcode == Opcode::Call && met.insert(instruction->function()).second)
      pushSteps(*instruction->function(), isUnavoidable, steps);
    if (opcode != Opcode::Load && !(opcode == Opcode::Store && isUnavoidable))
      continue;
    const Global* global = globalAt(instruction->operands[0]);
    if (global && met.insert(global).second && opcode == Opcode::Store)
      assigned.insert(global);
  }
  return assigned;
}

} // namespace tutti::ir
