// Removes the instructions and block parameters on which nothing observable depends. A possible
// runtime error is observable, and so is a request for memory that may be large.
//
//   %1 = add %0, %0            becomes    %2 = add.checked %0, %0
//   %2 = add.checked %0, %0               jump ^1
//   jump ^1(%1)                           ^1: return
//   ^1(%3): return
#include "ir/core/for_each_function.h"
#include "ir/core/runtime_mapping.h"
#include "ir/passes/passes.h"

namespace tutti::ir {
namespace {

constexpr Effects observable =
    Effects::Writes | Effects::MayFail | Effects::InputOutput | Effects::EndsBlock;

bool mayNeedMuchMemory(const Instruction& instruction) {
  if (instruction.opcode == Opcode::New)
    return !isRemovableAllocation(instruction.type->pointee()->size());
  if (instruction.opcode != Opcode::NewArray)
    return instruction.opcode == Opcode::Append;
  const auto* length = std::get_if<llvm::APInt>(instruction.operands[0]->asConstant());
  return !length ||
         !isRemovableAllocation(length->getZExtValue() * instruction.type->element()->size());
}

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
    if (instruction.hasAnyOf(observable) || mayNeedMuchMemory(instruction))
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
  for (Block* block : function.blocks()) {
    std::erase_if(block->instructions, isDead);
    for (Edge& edge : block->edges()) {
      auto arguments = std::exchange(edge.arguments, {});
      for (auto [argument, parameter] : llvm::zip(arguments, edge.target->parameters))
        if (!isDead(parameter))
          edge.arguments.push_back(argument);
    }
  }
  for (Block* block : function.blocks())
    llvm::erase_if(block->parameters, isDead);
}

} // namespace

Changed removeDeadCode(Module& module, Analyses& /*analyses*/) {
  forEachFunction(module, [&](Function& function) { removeDeadCode(function); });
  // The address of a function may have been dead.
  return Changed::Instructions | Changed::Calls;
}

} // namespace tutti::ir
