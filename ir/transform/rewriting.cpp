// A block's list is built anew as it is visited, so adding and removing take constant time.
#include "ir/transform/rewriting.h"

namespace tutti::ir {

Instruction* Rewriter::add(Opcode opcode, const Type* type, llvm::ArrayRef<Value*> operands,
                           Attributes attributes) {
  Instruction* added = function_.makeInstruction(opcode, type, instruction_.location);
  added->operands.assign(operands.begin(), operands.end());
  added->attributes = attributes;
  return block_.instructions.emplace_back(added);
}

Value* Rewriter::constant(const Type* type, Constant value) {
  Instruction* added = add(Opcode::Const, type, {});
  added->immediate = std::move(value);
  return added;
}

Value* Rewriter::convert(Value* value, const Type* type, Attributes attributes) {
  return value->type == type ? value : add(Opcode::Convert, type, value, attributes);
}

void Rewriter::become(Opcode opcode, llvm::ArrayRef<Value*> operands, Attributes attributes,
                      Immediate immediate) {
  instruction_.opcode = opcode;
  // Through a copy, as these may be the instruction's own.
  instruction_.operands = llvm::SmallVector<Value*, 2>(operands);
  instruction_.attributes = attributes;
  instruction_.immediate = std::move(immediate);
}

void rewriteInstructions(Function& function,
                         llvm::function_ref<void(Instruction&, Rewriter&)> visit) {
  for (Block* block : function.blocks())
    for (Instruction* instruction : std::exchange(block->instructions, {})) {
      Rewriter rewriter(function, *block, *instruction);
      visit(*instruction, rewriter);
      if (!rewriter.isRemoved())
        block->instructions.push_back(instruction);
    }
}

void addAfterInstructions(Module& module, Function& function,
                          llvm::function_ref<void(Instruction&, Builder&)> visit) {
  Builder builder(module, function);
  for (Block* block : std::exchange(function.blocks(), {})) {
    builder.continueIn(block);
    for (Instruction* instruction : std::exchange(block->instructions, {})) {
      builder.at(instruction->location).scope = instruction->scope;
      visit(*builder.insert(instruction), builder);
    }
  }
}

void removeParameters(Function& function, llvm::function_ref<bool(const Value*)> shouldGo) {
  for (const Block* block : function.blocks())
    for (Edge& edge : block->edges()) {
      auto arguments = std::exchange(edge.arguments, {});
      for (auto [argument, parameter] : llvm::zip(arguments, edge.target->parameters))
        if (!shouldGo(parameter))
          edge.arguments.push_back(argument);
    }
  for (Block* block : function.blocks())
    llvm::erase_if(block->parameters, shouldGo);
}

void replaceUses(Function& function, const llvm::DenseMap<Value*, Value*>& replacements) {
  if (replacements.empty())
    return;
  function.forEachInstruction([&](Instruction& instruction) {
    instruction.forEachUse([&](Value*& use) {
      if (Value* replacement = replacements.lookup(use))
        use = replacement;
    });
  });
}

} // namespace tutti::ir
