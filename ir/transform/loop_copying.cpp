// Once no value of the loop is used outside it, its blocks can simply be cloned.
#include "ir/transform/loop_copying.h"

#include "ir/transform/cloning.h"

#include <llvm/ADT/MapVector.h>

namespace tutti::ir {
namespace {

/// By id.
std::vector<bool> findValuesOf(const Loop& loop, const Function& function) {
  std::vector<bool> isDefined(function.valueCount());
  for (const Block* block : loop.blocks) {
    for (const Value* parameter : block->parameters)
      isDefined[parameter->id] = true;
    for (const Instruction* instruction : block->instructions)
      isDefined[instruction->id] = true;
  }
  return isDefined;
}

/// Some operations need to see that an operand is a constant, so those are computed again.
bool isConstant(const Value* value) {
  const Instruction* instruction = value->asInstruction();
  return instruction && instruction->operands.empty() && instruction->effects() == Effects::None;
}

class Spiller {
public:
  Spiller(const Loop& loop, Function& function, TypeTable& types)
      : loop_(loop), function_(function), types_(types), isInLoop_(findValuesOf(loop, function)) {}

  void run() {
    for (Block* block : function_.blocks())
      if (!loop_.contains(block))
        reloadIn(*block);
    for (Block* block : loop_.blocks)
      spillIn(*block);
    std::vector<Instruction*>& entry = function_.entry()->instructions;
    auto slots = llvm::make_second_range(slots_);
    entry.insert(entry.begin(), slots.begin(), slots.end());
  }

private:
  Instruction* make(Opcode opcode, const Type* type, llvm::ArrayRef<Value*> operands,
                    Location location) {
    Instruction* instruction = function_.makeInstruction(opcode, type, location.asImplicit());
    instruction->operands.assign(operands.begin(), operands.end());
    return instruction;
  }

  Instruction* slotFor(Value* value) {
    Instruction*& slot = slots_[value];
    if (!slot) {
      slot = make(Opcode::Slot, types_.pointerTo(value->type), {}, function_.location());
      slot->immediate = VariableName{};
    }
    return slot;
  }

  void reloadIn(Block& block) {
    for (Instruction* user : std::exchange(block.instructions, {})) {
      user->forEachUse([&](Value*& use) {
        if (isInLoop_[use->id])
          use = block.instructions.emplace_back(
              isConstant(use) ? function_.makeCopy(*use->asInstruction())
                              : make(Opcode::Load, use->type, slotFor(use), user->location));
      });
      block.instructions.push_back(user);
    }
  }

  void spillIn(Block& block) {
    std::vector<Instruction*> instructions = std::exchange(block.instructions, {});
    auto spill = [&](Value* value, Location location) {
      if (Value* slot = slots_.lookup(value))
        block.instructions.push_back(
            make(Opcode::Store, types_.voidType(), {slot, value}, location));
    };
    for (Value* parameter : block.parameters)
      spill(parameter, instructions.front()->location);
    for (Instruction* instruction : instructions)
      spill(block.instructions.emplace_back(instruction), instruction->location);
  }

  const Loop& loop_;
  Function& function_;
  TypeTable& types_;
  std::vector<bool> isInLoop_;
  llvm::MapVector<Value*, Instruction*> slots_;
};

} // namespace

bool canCopyLoop(const Loop& loop, const Function& function) {
  std::vector<bool> isInLoop = findValuesOf(loop, function);
  bool canMerge = true;
  for (const Block* block : function.blocks())
    if (!loop.contains(block))
      for (Instruction* user : block->instructions)
        user->forEachUse([&](const Value* use) {
          canMerge &= !isInLoop[use->id] || isConstant(use) ||
                      !(use->type->isAggregate() || use->type->isNullable());
        });
  return canMerge;
}

Block* copyLoop(const Loop& loop, Function& function, TypeTable& types) {
  Spiller(loop, function, types).run();
  CloneMap map;
  llvm::append_range(function.blocks(), cloneBlocks(loop.blocks, function, map));
  return map.blocks[loop.header];
}

} // namespace tutti::ir
