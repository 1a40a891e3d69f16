// Removes the instructions and block parameters on which nothing observable depends. A possible
// runtime error is observable, and so is a request for memory that may be large.
//
//   %1 = add %0, %0            becomes    %2 = add.checked %0, %0
//   %2 = add.checked %0, %0               jump ^1
//   jump ^1(%1)                           ^1: return
//   ^1(%3): return
#include "ir/core/for_each_function.h"
#include "ir/passes/passes.h"
#include "ir/transform/rewriting.h"

namespace tutti::ir {
namespace {

/// Any effect but these counts, so that a new one does too.
constexpr Effects observable = ~(Effects::Reads | Effects::Allocates);

std::vector<bool> findLiveValues(const Function& function) {
  std::vector<bool> live(function.valueCount());
  std::vector<Value*> pending;
  auto markLive = [&](Value* value) {
    if (!live[value->id]) {
      live[value->id] = true;
      pending.push_back(value);
    }
  };

  std::vector<llvm::SmallVector<Value*, 2>> argumentsOf(function.valueCount());
  llvm::for_each(function.parameters(), markLive);
  function.forEachInstruction([&](Instruction& instruction) {
    if (instruction.hasAnyOf(observable))
      markLive(&instruction);
    for (const Edge& edge : instruction.edges)
      for (auto [argument, parameter] : llvm::zip(edge.arguments, edge.target->parameters))
        argumentsOf[parameter->id].push_back(argument);
  });

  while (!pending.empty()) {
    Value* value = pending.back();
    pending.pop_back();
    const Instruction* instruction = value->asInstruction();
    llvm::for_each(instruction ? instruction->operands : argumentsOf[value->id], markLive);
  }
  return live;
}

void removeDeadCode(Function& function) {
  std::vector<bool> live = findLiveValues(function);
  auto isDead = [&](const Value* value) { return !live[value->id]; };
  for (Block* block : function.blocks())
    std::erase_if(block->instructions, isDead);
  removeParameters(function, isDead);
}

} // namespace

Changed removeDeadCode(Module& module, Analyses& /*analyses*/) {
  forEachFunction(module, [&](Function& function) { removeDeadCode(function); });
  // The address of a function may have been dead.
  return Changed::Instructions | Changed::Calls;
}

} // namespace tutti::ir
