// Translates the instructions of a `__tam__` block to TIR. The depth of the stack is known at each,
// so each word of it is an ordinary variable, and pushing and popping leave no trace:
//
//   LOAD(1) -1[LB]; LOADL 2; CALL mult     becomes     %s0 = %n; %s1 = 2; %s0 = mul %s0, %s1
#include "frontends/kideb/lowering.h"

namespace tutti::kideb {

using tam::Instruction;
using tam::Opcode;
using tam::Register;

/// A deeper stack is a block of memory.
constexpr int64_t mostStackSlots = 256;

ir::Value* FunctionLowering::lowerTam(const Tam& block) {
  tam::Addresses addresses = tam::findAddresses(block, shared_.addressUse().hidesAddresses);
  TamStack stack = makeStack(block);
  llvm::DenseMap<size_t, ir::Block*> labels;
  auto labelAt = [&](size_t index) {
    ir::Block*& label = labels[index];
    return label ? label : label = builder_.makeBlock();
  };

  for (auto [index, instruction] : llvm::enumerate(block.code)) {
    if (!block.depths[index])
      continue;
    stack.depth = *block.depths[index];
    at(instruction.range.begin);
    if (instruction.followsAddress())
      checkTamAddress(block, addresses.operands[index].top, stack);
    switch (instruction.opcode) {
    case Opcode::Label:
      builder_.jump(labelAt(index));
      builder_.continueIn(labelAt(index));
      break;
    case Opcode::Jump: builder_.jump(labelAt(instruction.target)); break;
    case Opcode::JumpIf: {
      Value* tested = pop(stack);
      Value* jumps = builder_.compare(ir::Opcode::Eq, tested, word(instruction.number));
      ir::Block* next = builder_.makeBlock();
      builder_.branch(jumps, {labelAt(instruction.target)}, {next});
      builder_.continueIn(next);
      break;
    }
    case Opcode::Halt: builder_.exit(builder_.zero(types_.i32())); break;
    case Opcode::LoadLiteral: push(stack, word(instruction.number)); break;
    case Opcode::Push: lowerPush(instruction.number, stack); break;
    case Opcode::Call:
      lowerPrimitive(instruction.primitive, addresses.operands[index], stack);
      break;
    default: lowerMove(block, instruction, stack);
    }
  }
  stack.depth = block.depths.back().value_or(0);
  at(block);
  return stack.depth == 0 ? word(0) : pop(stack);
}

FunctionLowering::TamStack FunctionLowering::makeStack(const Tam& block) {
  int64_t size = std::ranges::max(block.depths).value_or(0);
  TamStack stack;
  if (size > mostStackSlots || block.takesAddressIn(Register::Stack))
    stack.block = makeBlock(size, true);
  else
    while (std::ssize(stack.slots) < size)
      stack.slots.push_back(builder_.slot(types_.i64()));
  return stack;
}

/// The address of a word, counted from the bottom.
ir::Value* FunctionLowering::wordAt(const TamStack& stack, int64_t position) {
  return stack.block ? builder_.offset(stack.block, word(position)) : stack.slots[position];
}

void FunctionLowering::push(TamStack& stack, Value* value) {
  store(wordAt(stack, stack.depth++), value);
}

ir::Value* FunctionLowering::pop(TamStack& stack) {
  return builder_.load(wordAt(stack, --stack.depth));
}

/// Checks the word on top of the stack, which is about to be followed.
void FunctionLowering::checkTamAddress(const Tam& block, tam::WordKind kind,
                                       const TamStack& stack) {
  Value* address = asPointer(builder_.load(wordAt(stack, stack.depth - 1)));
  builder_.checkNull(address);
  if (kind != tam::WordKind::Address || mayBeNumber(block))
    checkAddress(address, address);
}

void FunctionLowering::lowerPush(int64_t count, TamStack& stack) {
  if (!stack.block) {
    for (int64_t pushed = 0; pushed < count; ++pushed)
      push(stack, word(0));
    return;
  }
  Value* end = word(stack.depth + count);
  lowerCountedLoop(word(stack.depth), end, [&](Value* position) {
    Value* address = builder_.offset(stack.block, position);
    builder_.store(address, word(0));
  });
}

/// Lowers an instruction that copies words or takes their address.
void FunctionLowering::lowerMove(const Tam& block, const Instruction& instruction,
                                 TamStack& stack) {
  Opcode opcode = instruction.opcode;
  int64_t depthBefore = stack.depth;
  Value* indirect = instruction.followsAddress() ? asPointer(pop(stack)) : nullptr;
  // The address of the operand's n-th word. It is null before the first parameter.
  auto operandAt = [&](int64_t n) -> Value* {
    if (indirect)
      return builder_.offset(indirect, word(n));
    if (instruction.base == Register::Stack)
      return wordAt(stack, depthBefore + instruction.number + n);
    const Variable* parameter = block.parameterAt(instruction.number + n);
    return parameter ? addressOf(*parameter) : nullptr;
  };

  if (opcode == Opcode::LoadAddress)
    return push(stack, operandAt(0));
  llvm::SmallVector<Value*> words(instruction.count);
  if (opcode == Opcode::Load || opcode == Opcode::LoadIndirect) {
    for (auto [n, value] : llvm::enumerate(words)) {
      Value* address = operandAt(n);
      value = address ? builder_.load(address) : word(0);
    }
  } else {
    for (Value*& value : llvm::reverse(words))
      value = pop(stack);
  }

  if (opcode == Opcode::Pop)
    stack.depth -= instruction.number;
  for (auto [n, value] : llvm::enumerate(words)) {
    if (opcode == Opcode::Store || opcode == Opcode::StoreIndirect)
      store(operandAt(n), value);
    else
      push(stack, value);
  }
}

} // namespace tutti::kideb
