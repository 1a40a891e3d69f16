// Lowers the checks before a pointer is followed: that it is not null, and that it is no number.
#include "frontends/kideb/lowering.h"

namespace tutti::kideb {

using ir::Opcode;

/// No system maps memory below this, so a small number needs no call to tell it from an address.
constexpr int64_t lowestAddress = 4096;

bool FunctionLowering::isOwnArray(const Expr& expr) const {
  const auto* name = llvm::dyn_cast<Name>(&expr);
  return name && plan_.keepsItsArray(*name->variable);
}

bool FunctionLowering::mayBeNumber(const Expr& pointer) const {
  return shared_.risks().numbers.contains({&pointer, libraryCall_});
}

/// Whether a word lies in the heap or the stack.
ir::Value* FunctionLowering::isAddress(Value* value) {
  return lowerAnd(builder_.compare(Opcode::Ge, value, word(lowestAddress)), [&] {
    return asCondition(builder_.callRuntime(ir::RuntimeId::is_address, value));
  });
}

/// `pointer` is the value of `expr`.
void FunctionLowering::checkNull(const Expr& expr, Value* pointer) {
  if (!isOwnArray(expr))
    builder_.checkNull(pointer);
}

ProgramLowering::KnownAddresses ProgramLowering::knownAddresses() {
  if (!knownAddresses_.start)
    knownAddresses_ = {module().addGlobal("known.start", module().types.i64()),
                       module().addGlobal("known.end", module().types.i64())};
  return knownAddresses_;
}

/// Asking the collector every time would make a walk through a tree four times as slow.
ir::Value* FunctionLowering::isKnownAddress(Value* bits) {
  auto [start, end] = shared_.knownAddresses();
  Value* fromStart = builder_.compare(Opcode::Ge, bits, builder_.load(builder_.addressOf(start)));
  Value* beforeEnd = builder_.compare(Opcode::Lt, bits, builder_.load(builder_.addressOf(end)));
  return builder_.binary(Opcode::And, fromStart, beforeEnd);
}

void FunctionLowering::addKnownAddress(Value* bits) {
  Value* start = builder_.addressOf(shared_.knownAddresses().start);
  Value* end = builder_.addressOf(shared_.knownAddresses().end);
  Value* oldStart = builder_.load(start);
  Value* isFirst = builder_.compare(Opcode::Eq, oldStart, word(0));
  Value* isLower = builder_.compare(Opcode::Lt, bits, oldStart);
  lowerIf(builder_.binary(Opcode::Or, isFirst, isLower), [&] { builder_.store(start, bits); });
  lowerIf(builder_.compare(Opcode::Ge, bits, builder_.load(end)),
          [&] { builder_.store(end, builder_.binary(Opcode::Add, bits, word(1))); });
}

/// In `*(p + i)` it is the sum that must be an address, as `p` may lie outside its block.
void FunctionLowering::checkAddress(Value* address, Value* unmoved) {
  auto message = [&] {
    Value* text = builder_.string("invalid memory access: the number ");
    text = builder_.append(text, asWord(unmoved));
    return builder_.append(text, builder_.string(" is followed as a pointer"));
  };
  Value* bits = asWord(address);
  failIf(asCondition(builder_.binary(Opcode::Rem, bits, word(wordSize))), message);
  lowerIf(builder_.unary(Opcode::Not, isKnownAddress(bits)), [&] {
    failIf(builder_.unary(Opcode::Not, isAddress(bits)), message);
    addKnownAddress(bits);
  });
}

/// `pointer` is the value of `expr`.
void FunctionLowering::checkPointer(const Expr& expr, Value* pointer) {
  checkNull(expr, pointer);
  if (mayBeNumber(expr))
    checkAddress(pointer, pointer);
}

} // namespace tutti::kideb
