// In a library, a pointer may be stored in memory of C's, where the collector does not look. This
// tells the runtime of each store that could do that.
//
//   store %place, %node     becomes    store %place, %node
//                                      call_runtime keep_for_c, %place as *u8, 8
#include "ir/analysis/aliasing.h"
#include "ir/core/c_types.h"
#include "ir/core/for_each_function.h"
#include "ir/passes/passes.h"
#include "ir/transform/rewriting.h"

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

/// Whether it copies its second operand, or what that refers to, to the address in its first.
bool storesThroughAddress(const Instruction& instruction) {
  if (!overlaps(classesWrittenBy(instruction), AliasClasses::Variables))
    return false;
  switch (instruction.opcode) {
  case Opcode::Store:
  case Opcode::Fill: return true;
  // A slot is zeroed, and a callee answers for its own stores.
  case Opcode::Slot:
  case Opcode::Call:
  case Opcode::CallIndirect:
  case Opcode::CallRuntime:
  case Opcode::CallC: return false;
  default: failUnexpected(instruction.opcode);
  }
}

bool mayGivePointerToC(const Instruction& instruction) {
  if (!storesThroughAddress(instruction))
    return false;
  const Value* target = instruction.operands[0];
  const Type* stored = target->type->pointee();
  return stored->holdsPointers() && isCData(stored) && mayBelongToC(target);
}

void addKeep(const Instruction& write, Builder& builder) {
  TypeTable& types = builder.types();
  Value* start = write.operands[0];
  Value* size = builder.constant(types.i64(), llvm::APInt(64, start->type->pointee()->size()));
  if (write.opcode == Opcode::Fill) {
    Value* length = builder.convert(builder.length(write.operands[1]), types.i64());
    size = builder.binary(Opcode::Mul, size, length);
    start = builder.element(start, builder.zero(types.i32()));
  }
  builder.callRuntime(RuntimeId::keep_for_c,
                      {builder.convert(start, types.pointerTo(types.u8())), size});
}

} // namespace

Changed keepForC(Module& module, Analyses& /*analyses*/) {
  forEachFunction(module, [&](Function& function) {
    addAfterInstructions(module, function, [](Instruction& instruction, Builder& builder) {
      if (mayGivePointerToC(instruction))
        addKeep(instruction, builder);
    });
  });
  return Changed::Instructions;
}

} // namespace tutti::ir
