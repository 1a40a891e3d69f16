// Copies every block first and redirects afterwards, as a use may come before its definition.
#include "ir/transform/cloning.h"

#include "ir/transform/rewriting.h"

namespace tutti::ir {

Function* cloneFunction(const Function& original, Module& module) {
  Function* copy = module.addFunction(original.name(), original.type(), original.location());
  copy->source = original.source;
  std::vector<Block*> blocks(original.blockCount());
  llvm::DenseMap<Value*, Value*> values;
  for (const Block* block : original.blocks()) {
    bool isEntry = block == original.entry();
    Block* twin = isEntry ? copy->entry() : copy->blocks().emplace_back(copy->makeBlock());
    blocks[block->id] = twin;
    for (auto [index, parameter] : llvm::enumerate(block->parameters))
      values[parameter] =
          isEntry ? twin->parameters[index] : copy->addParameter(twin, parameter->type);
    for (Instruction* instruction : block->instructions) {
      Instruction* added = copy->makeInstruction(instruction->opcode, nullptr, {});
      uint32_t id = added->id;
      *added = *instruction;
      added->id = id;
      values[instruction] = twin->instructions.emplace_back(added);
    }
  }
  replaceUses(*copy, values);
  copy->forEachInstruction([&](Instruction& instruction) {
    for (Edge& edge : instruction.edges)
      edge.target = blocks[edge.target->id];
    if (instruction.opcode == Opcode::Call && instruction.function() == &original)
      instruction.immediate = copy;
  });
  return copy;
}

} // namespace tutti::ir
