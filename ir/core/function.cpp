// Makes blocks and values, and gives them their ids.
#include "ir/core/function.h"

namespace tutti::ir {

Function::Function(std::string name, const Type* type, Location location)
    : name_(std::move(name)), type_(type), location_(location) {
  blocks_.push_back(makeBlock());
  for (const Type* parameter : type->parameters())
    addParameter(entry(), parameter);
}

Block* Function::makeBlock() {
  Block& block = blockStorage_.emplace_back();
  block.id = blockCount_++;
  return &block;
}

Instruction* Function::makeInstruction(Opcode opcode, const Type* type, Location location) {
  Instruction& instruction = instructionStorage_.emplace_back();
  instruction.type = type;
  instruction.id = valueCount_++;
  instruction.isInstruction = true;
  instruction.opcode = opcode;
  instruction.location = location;
  return &instruction;
}

Instruction* Function::makeCopy(const Instruction& original) {
  Instruction& copy = instructionStorage_.emplace_back(original);
  copy.id = valueCount_++;
  return &copy;
}

size_t Function::instructionCount() const {
  size_t count = 0;
  for (const Block* block : blocks_)
    count += block->instructions.size();
  return count;
}

Value* Function::addParameter(Block* block, const Type* type) {
  Value* parameter = &parameterStorage_.emplace_back(Value{.type = type, .id = valueCount_++});
  block->parameters.push_back(parameter);
  return parameter;
}

} // namespace tutti::ir
