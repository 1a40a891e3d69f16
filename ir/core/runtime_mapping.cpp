// An instruction's function follows from its opcode, its attributes and its first operand's type.
#include "ir/core/runtime_mapping.h"

#include "runtime/abi/layouts.h"

#include <cmath>

namespace tutti::ir {
namespace {

using MaybeId = std::optional<RuntimeId>;
using enum RuntimeId;

/// The functions that print, and that append, a value in one form.
std::pair<RuntimeId, RuntimeId> textFunctionsFor(const Instruction& instruction) {
  switch (instruction.attributes) {
  case Attributes::AsByte: return {print_byte, append_byte};
  case Attributes::AsCharacter: return {print_character, append_character};
  case Attributes::Fixed: return {print_fixed, append_fixed};
  case Attributes::Shortest: return {print_shortest, append_shortest};
  case Attributes::Pointed: return {print_pointed, append_pointed};
  default: break;
  }
  const Type* type = instruction.operands.back()->type;
  if (type->isString())
    return {print_string, append_string};
  if (type->isBig())
    return {print_big, append_big};
  if (type->isWide())
    return {print_wide, append_wide};
  return type->isSigned() ? std::pair(print_signed, append_signed)
                          : std::pair(print_unsigned, append_unsigned);
}

MaybeId forDynamic(const Instruction& instruction) {
  switch (instruction.opcode) {
  case Opcode::Add: return dynamic_add;
  case Opcode::Sub: return dynamic_subtract;
  case Opcode::Mul: return dynamic_multiply;
  case Opcode::Div:
    return instruction.has(Attributes::FloatIfLess) ? dynamic_fraction : dynamic_divide;
  case Opcode::Rem: return dynamic_remainder;
  case Opcode::Neg: return dynamic_negate;
  case Opcode::Eq: return dynamic_eq;
  case Opcode::Ne: return dynamic_ne;
  case Opcode::Lt: return dynamic_lt;
  case Opcode::Le: return dynamic_le;
  case Opcode::Gt: return dynamic_gt;
  case Opcode::Ge: return dynamic_ge;
  case Opcode::GetItem:
  case Opcode::GetField: return get_item;
  case Opcode::SetItem:
  case Opcode::SetField: return set_item;
  case Opcode::Print: return print_dynamic;
  case Opcode::Convert:
    return instruction.type->isFloat() ? MaybeId(number_to_float) : std::nullopt;
  default: return std::nullopt;
  }
}

MaybeId forBig(const Instruction& instruction) {
  switch (instruction.opcode) {
  case Opcode::Add: return big_add;
  case Opcode::Sub: return big_subtract;
  case Opcode::Mul: return big_multiply;
  case Opcode::Div: return big_quotient;
  case Opcode::Rem: return big_remainder;
  case Opcode::Pow: return big_power;
  case Opcode::Neg: return big_negate;
  case Opcode::Convert:
    if (instruction.type->isFloat())
      return instruction.has(Attributes::Checked) ? big_to_finite_float : big_to_float;
    return instruction.type->isInteger() ? MaybeId(big_to_signed) : std::nullopt;
  default: return std::nullopt;
  }
}

MaybeId forFloat(const Instruction& instruction) {
  switch (instruction.opcode) {
  case Opcode::Pow: return float_power;
  case Opcode::Rem:
    return instruction.has(Attributes::Floored) ? float_floored_remainder : float_remainder;
  case Opcode::Round: return float_round;
  default: return std::nullopt;
  }
}

MaybeId implementationOf(const Instruction& instruction) {
  if (instruction.has(Attributes::Lossless | Attributes::Unbox | Attributes::Small))
    return std::nullopt;
  if (instruction.operands.empty())
    return instruction.opcode == Opcode::Read && instruction.type->isBool() ? MaybeId(read_bool)
                                                                            : std::nullopt;
  const Type* first = instruction.operands[0]->type;
  if (first->isDynamic())
    return forDynamic(instruction);
  switch (instruction.opcode) {
  case Opcode::Print: return textFunctionsFor(instruction).first;
  case Opcode::Append: return textFunctionsFor(instruction).second;
  case Opcode::Free: return RuntimeId::free;
  case Opcode::Exit: return RuntimeId::exit;
  case Opcode::Fail: return fail;
  default: break;
  }
  if (instruction.opcode == Opcode::Convert && instruction.type->isBig())
    return first->isFloat() ? big_from_float : big_from_signed;
  if (first->isBig())
    return forBig(instruction);
  return first->isFloat() ? forFloat(instruction) : std::nullopt;
}

} // namespace

const RuntimeFunction* runtimeImplementation(const Instruction& instruction) {
  if (instruction.opcode == Opcode::CallRuntime)
    return &instruction.runtimeFunction();
  MaybeId id = implementationOf(instruction);
  return id ? &runtimeFunction(*id) : nullptr;
}

uint8_t allocationFlags(const Instruction& instruction) {
  bool isArray = instruction.opcode == Opcode::NewArray;
  const Type* contents = isArray ? instruction.type->element() : instruction.type->pointee();
  return (contents->holdsPointers() || instruction.has(Attributes::Scanned) ? runtime::HoldsPointers
                                                                            : 0) |
         (isArray || contents->holdsArray() ? runtime::HoldsArray : 0) |
         (instruction.has(Attributes::Freeable) ? runtime::Freeable : 0);
}

bool isRemovableAllocation(uint64_t size) { return size <= uint64_t{256} << 10; }

ConvertibleRange convertibleRange(const Type* integerType) {
  int magnitudeBits = static_cast<int>(integerType->bits()) - integerType->isSigned();
  double above = std::ldexp(1.0, magnitudeBits);
  double lowest = integerType->isSigned() ? -above : 0.0;
  // Far from zero, subtracting one changes nothing.
  return {std::min(lowest - 1, std::nextafter(lowest, -INFINITY)), above};
}

char errorSymbol(Opcode opcode) {
  switch (opcode) {
  case Opcode::Add: return '+';
  case Opcode::Mul: return '*';
  case Opcode::Div: return '/';
  case Opcode::Rem: return '%';
  case Opcode::Pow: return '^';
  case Opcode::Sub:
  case Opcode::Neg: return '-';
  default: failUnexpected(opcode);
  }
}

std::pair<int64_t, int64_t> rangeOf(const Type* integerType) {
  unsigned bits = integerType->bits();
  if (integerType->isSigned())
    return {llvm::minIntN(bits), llvm::maxIntN(bits)};
  return {0, llvm::maxUIntN(bits)};
}

bool isSmall(const llvm::APInt& value) { return value.isSignedIntN(runtime::Big::smallBits); }

std::vector<uint64_t> digitWords(const llvm::APInt& value) {
  // The minimum is its own absolute value, which is right when read as unsigned.
  llvm::APInt magnitude = value.abs();
  uint64_t count = magnitude.getActiveWords();
  std::vector<uint64_t> words = {value.isNegative() ? -count : count};
  llvm::append_range(words, llvm::ArrayRef(magnitude.getRawData(), count));
  return words;
}

} // namespace tutti::ir
