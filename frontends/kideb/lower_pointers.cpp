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

/// In `*(p + i)` it is the sum that must be an address, as `p` may lie outside its block.
void FunctionLowering::checkAddress(Value* address, Value* unmoved) {
  Value* bits = asWord(address);
  Value* excess = builder_.binary(Opcode::Rem, bits, word(wordSize));
  Value* isValid =
      lowerAnd(builder_.compare(Opcode::Eq, excess, word(0)), [&] { return isAddress(bits); });
  failIf(builder_.unary(Opcode::Not, isValid), [&] {
    Value* text = builder_.string("invalid memory access: the number ");
    text = builder_.append(text, asWord(unmoved));
    return builder_.append(text, builder_.string(" is followed as a pointer"));
  });
}

/// `pointer` is the value of `expr`.
void FunctionLowering::checkPointer(const Expr& expr, Value* pointer) {
  checkNull(expr, pointer);
  if (mayBeNumber(expr))
    checkAddress(pointer, pointer);
}

} // namespace tutti::kideb
