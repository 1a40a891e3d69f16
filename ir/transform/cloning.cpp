// Copies every block first and redirects afterwards, as a use may come before its definition.
#include "ir/transform/cloning.h"

namespace tutti::ir {
namespace {

Block* copyContents(const Block& original, Function& owner, CloneMap& map) {
  Block*& copy = map.blocks[&original];
  if (!copy)
    copy = owner.makeBlock();
  for (Value* parameter : original.parameters)
    if (Value*& twin = map.values[parameter]; !twin)
      twin = addParameterLike(*parameter, *copy, owner);
  for (Instruction* instruction : original.instructions)
    map.values[instruction] = copy->instructions.emplace_back(owner.makeCopy(*instruction));
  return copy;
}

void redirect(Instruction& instruction, const CloneMap& map) {
  instruction.forEachUse([&](Value*& use) {
    if (Value* twin = map.values.lookup(use))
      use = twin;
  });
  for (Edge& edge : instruction.edges)
    if (Block* twin = map.blocks.lookup(edge.target))
      edge.target = twin;
}

} // namespace

std::vector<Block*> cloneBlocks(llvm::ArrayRef<Block*> originals, Function& owner, CloneMap& map) {
  std::vector<Block*> copies;
  for (const Block* original : originals)
    copies.push_back(copyContents(*original, owner, map));
  for (const Block* copy : copies)
    for (Instruction* instruction : copy->instructions)
      redirect(*instruction, map);
  return copies;
}

Value* addParameterLike(const Value& model, Block& block, Function& owner) {
  Value* parameter = owner.addParameter(&block, model.type);
  parameter->range = model.range;
  parameter->kinds = model.kinds;
  return parameter;
}

Function* cloneFunction(const Function& original, Module& module) {
  Function* copy = module.addFunction(original.name(), original.type(), original.location());
  copy->source = original.source;
  copy->inlinedCalls = original.inlinedCalls;
  CloneMap map;
  map.blocks[original.entry()] = copy->entry();
  for (auto [parameter, twin] : llvm::zip(original.parameters(), copy->parameters()))
    map.values[parameter] = twin;
  copy->blocks() = cloneBlocks(original.blocks(), *copy, map);
  copy->forEachInstruction([&](Instruction& instruction) {
    if (instruction.opcode == Opcode::Call && instruction.function() == &original)
      instruction.immediate = copy;
  });
  return copy;
}

} // namespace tutti::ir
