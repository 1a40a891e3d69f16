// Branches on each part of an `and` or an `or` directly, so that analyses can learn from both.
//
//   branch %a, ^1, ^2(%a)                    branch %a, ^1, ^no
//   ^1: jump ^2(%b)               becomes    ^1: branch %b, ^yes, ^no
//   ^2(%c): branch %c, ^yes, ^no
#include "ir/analysis/use_counts.h"
#include "ir/core/for_each_function.h"
#include "ir/passes/passes.h"

namespace tutti::ir {
namespace {

void threadConditions(Function& function) {
  std::vector<unsigned> uses = countUses(function);
  // The branch of a block that does nothing but test its parameter, perhaps to pass it on.
  auto onlyBranchOf = [&](const Block* block) -> const Instruction* {
    const Instruction* branch = block->instructions.front()->asResultOf(Opcode::Branch);
    if (!branch || block->parameters.size() != 1 || branch->operands[0] != block->parameters[0])
      return nullptr;
    size_t ownUses = 1;
    for (const Edge& edge : branch->edges)
      ownUses += llvm::count(edge.arguments, block->parameters[0]);
    return uses[block->parameters[0]->id] == ownUses ? branch : nullptr;
  };
  auto skipping = [](const Instruction& branch, size_t side, Value* condition) {
    Edge edge = branch.edges[side];
    std::ranges::replace(edge.arguments, branch.operands[0], condition);
    return edge;
  };

  // From the end, so that a block's successors are already threaded.
  for (Block* block : llvm::reverse(function.blocks())) {
    Instruction& last = *block->instructions.back();
    for (size_t side = 0; side < last.edges.size(); ++side) {
      const Instruction* branch = onlyBranchOf(last.edges[side].target);
      if (!branch || branch == &last)
        continue;
      Value* condition = last.edges[side].arguments[0];
      if (last.opcode == Opcode::Branch && last.operands[0] != condition)
        continue;
      last.forEachUse([&](const Value* use) { --uses[use->id]; });
      if (last.opcode == Opcode::Branch) {
        last.edges[side] = skipping(*branch, side, condition);
      } else {
        last.opcode = Opcode::Branch;
        last.operands = {condition};
        last.edges = {skipping(*branch, 0, condition), skipping(*branch, 1, condition)};
        ++side;
      }
      last.forEachUse([&](const Value* use) { ++uses[use->id]; });
    }
  }
  removeUnreachableBlocks(function);
}

} // namespace

Changed threadConditions(Module& module, Analyses& /*analyses*/) {
  // On sized integers LLVM learns as much by itself, and can often do without the branches.
  if (!module.usesBigIntegers())
    return Changed::None;
  forEachFunction(module, [&](Function& function) { threadConditions(function); });
  return Changed::Everything;
}

} // namespace tutti::ir
