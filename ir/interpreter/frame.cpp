// Follows branches and makes calls.
#include "ir/interpreter/frame.h"

#include "ir/interpreter/claims.h"
#include "ir/interpreter/runtime_calls.h"

#include <llvm/Support/SaveAndRestore.h>

#include <alloca.h>

namespace tutti::ir {

void Frame::interpret(Interpreter& interpreter, const Function& function,
                      llvm::ArrayRef<const void*> arguments, void* result) {
  const FrameLayout& layout = interpreter.layoutOf(function);
  interpreter.enterFrame(layout.size);
  Frame frame(interpreter, layout, static_cast<char*>(alloca(layout.size + 1)));
  for (auto [argument, parameter] : llvm::zip(arguments, function.parameters()))
    std::memcpy(frame.bytesOf(parameter), argument, parameter->type->size());
  if (interpreter.claimChecker)
    frame.run<true>(function, result);
  else
    frame.run<false>(function, result);
}

template <bool ChecksClaims>
void Frame::run(const Function& function, void* result) {
  Activation activation{&function, nullptr, interpreter_.innermost};
  llvm::SaveAndRestore<const Activation*> enter(interpreter_.innermost, &activation);
  const Block* block = function.entry();
  if (ChecksClaims)
    interpreter_.claimChecker->enterFunction(*this);
  while (true) {
    interpreter_.enterBlock();
    if (ChecksClaims)
      interpreter_.claimChecker->enterBlock(*this, *block);
    for (const Instruction* instruction : llvm::drop_end(block->instructions)) {
      activation.instruction = instruction;
      if (ChecksClaims)
        interpreter_.claimChecker->before(*this, *instruction);
      if (instruction->opcode == Opcode::Call || instruction->opcode == Opcode::CallIndirect)
        call(*instruction);
      else
        execute(*instruction);
      if (ChecksClaims)
        interpreter_.claimChecker->after(*this, *instruction);
    }
    const Instruction& last = *block->instructions.back();
    activation.instruction = &last;
    if (ChecksClaims)
      interpreter_.claimChecker->before(*this, last);
    if (last.opcode == Opcode::Return) {
      for (const Value* value : last.operands)
        copy(value, result);
      return;
    }
    if (last.edges.empty())
      execute(last);
    block = follow(last.edges[last.opcode == Opcode::Branch && !get<bool>(last.operands[0])]);
  }
}

// All arguments are read before any parameter changes, as they may be the same values.
const Block* Frame::follow(const Edge& edge) const {
  for (auto [argument, parameter] : llvm::zip(edge.arguments, edge.target->parameters))
    copy(argument, bytesOf(parameter) + argument->type->size());
  for (const Value* parameter : edge.target->parameters)
    std::memcpy(bytesOf(parameter), bytesOf(parameter) + parameter->type->size(),
                parameter->type->size());
  return edge.target;
}

void Frame::call(const Instruction& instruction) const {
  bool isIndirect = instruction.opcode == Opcode::CallIndirect;
  const Function* callee =
      isIndirect ? get<const Function*>(instruction.operands[0]) : instruction.function();
  llvm::SmallVector<const void*, 8> arguments;
  for (const Value* operand : llvm::drop_begin(instruction.operands, isIndirect))
    arguments.push_back(bytesOf(operand));
  interpret(interpreter_, *callee, arguments, bytesOf(&instruction));
}

void Frame::callRuntime(const RuntimeFunction& callee, const Instruction& instruction) const {
  using Converted = std::variant<int64_t, runtime::Wide>;
  llvm::SmallVector<Converted, 8> converted(instruction.operands.size());
  llvm::SmallVector<const void*, 8> arguments;
  for (auto [operand, storage] : llvm::zip(instruction.operands, converted)) {
    if (operand->type->isWide())
      arguments.push_back(&storage.emplace<runtime::Wide>(wide(operand)));
    else if (operand->type->isInteger() || operand->type->isBool())
      // A narrower parameter reads the low bytes of the word.
      arguments.push_back(&storage.emplace<int64_t>(word(integer(operand))));
    else
      arguments.push_back(bytesOf(operand));
  }
  runtime::Site where = callee.takesSite() ? site(instruction) : runtime::Site{};
  arguments.push_back(&where);
  invoke(callee, arguments.data(), bytesOf(&instruction));
}

} // namespace tutti::ir
