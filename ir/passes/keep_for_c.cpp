// In a library, a pointer may be stored in memory of C's, where the collector does not look. This
// tells the runtime of each store that could do that.
//
//   store %place, %node     becomes    store %place, %node
//                                      call_runtime keep_for_c, %place as *u8, 8
#include "ir/core/c_types.h"
#include "ir/core/for_each_function.h"
#include "ir/core/runtime_functions.h"
#include "ir/passes/passes.h"

namespace tutti::ir {
namespace {

bool mayBelongToC(const Value* address) {
  while (const Instruction* source = address->asInstruction()) {
    switch (source->opcode) {
    case Opcode::Slot:
    case Opcode::New:
    case Opcode::NewArray:
    case Opcode::GlobalAddress: return false;
    case Opcode::Field:
    case Opcode::Element:
    case Opcode::Slice: address = source->operands[0]; break;
    default: return true;
    }
  }
  return true;
}

bool mayGivePointerToC(const Instruction& instruction) {
  if (instruction.opcode != Opcode::Store && instruction.opcode != Opcode::Fill)
    return false;
  const Value* target = instruction.operands[0];
  const Type* stored = target->type->pointee();
  return stored->holdsPointers() && isCData(stored) && mayBelongToC(target);
}

void appendKeep(const Instruction& write, TypeTable& types, Function& function, Block& block) {
  auto add = [&](Opcode opcode, const Type* type, llvm::ArrayRef<Value*> operands,
                 Immediate immediate = {}) {
    Instruction* added = function.makeInstruction(opcode, type, write.location);
    added->operands.assign(operands.begin(), operands.end());
    added->immediate = std::move(immediate);
    return block.instructions.emplace_back(added);
  };
  Value* start = write.operands[0];
  const Type* stored = start->type->pointee();
  Value* size = add(Opcode::Const, types.i64(), {}, Constant(llvm::APInt(64, stored->size())));
  if (write.opcode == Opcode::Fill) {
    Value* length = add(Opcode::Length, types.i32(), write.operands[1]);
    size = add(Opcode::Mul, types.i64(), {size, add(Opcode::Convert, types.i64(), length)});
    start =
        add(Opcode::Element, types.pointerTo(stored), {start, add(Opcode::Zero, types.i32(), {})});
  }
  add(Opcode::CallRuntime, types.voidType(),
      {add(Opcode::Convert, types.pointerTo(types.u8()), start), size},
      &runtimeFunction(RuntimeId::keep_for_c));
}

} // namespace

Changed keepForC(Module& module, Analyses& /*analyses*/) {
  forEachFunction(module, [&](Function& function) {
    for (Block* block : function.blocks())
      for (Instruction* instruction : std::exchange(block->instructions, {})) {
        block->instructions.push_back(instruction);
        if (mayGivePointerToC(*instruction))
          appendKeep(*instruction, module.types, function, *block);
      }
  });
  return Changed::Instructions;
}

} // namespace tutti::ir
