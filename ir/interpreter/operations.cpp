// What each instruction does within a frame, other than a branch or a call.
#include "ir/core/arithmetic.h"
#include "ir/core/runtime_mapping.h"
#include "ir/interpreter/frame.h"
#include "runtime/abi/functions.h"
#include "runtime/dynamic/value.h"
#include "runtime/errors/errors.h"

#include <llvm/ADT/APFloat.h>

#include <cmath>

namespace tutti::ir {

using llvm::APSInt;
using runtime::Slice;
using runtime::String;

// Out of line, so that its temporaries are not on the stack during deep recursion.
void Frame::execute(const Instruction& instruction) const {
  if (const RuntimeFunction* callee = runtimeImplementation(instruction))
    return callRuntime(*callee, instruction);
  const Instruction* result = &instruction;
  const Value* first = instruction.operands.empty() ? nullptr : instruction.operands.front();
  const Value* last = instruction.operands.empty() ? nullptr : instruction.operands.back();
  switch (instruction.opcode) {
  case Opcode::Const:
    return interpreter_.writeConstant(instruction.constant(), result->type, bytesOf(result));
  case Opcode::CallC:
    runtime::failAt(site(instruction), "the interpreter cannot call the C function '%s'",
                    instruction.symbol().str().c_str());
  case Opcode::Zero: std::memset(bytesOf(result), 0, result->type->size()); return;
  case Opcode::GlobalAddress:
    get<void*>(result) = interpreter_.addressOf(instruction.global());
    return;
  case Opcode::FunctionAddress: get<const Function*>(result) = instruction.function(); return;

  case Opcode::Add:
  case Opcode::Sub:
  case Opcode::Mul:
  case Opcode::Div:
  case Opcode::Rem:
  case Opcode::Pow:
  case Opcode::Neg:
  case Opcode::Sqrt:
  case Opcode::Abs:
    if (instruction.has(Attributes::Small))
      executeGuarded(instruction);
    else if (result->type->isFloat())
      get<double>(result) = floatResult(instruction.opcode, get<double>(first), get<double>(last));
    else
      computeInteger(instruction);
    return;
  case Opcode::Convert:
    return instruction.has(Attributes::Small) ? executeGuarded(instruction) : convert(instruction);
  case Opcode::And: return setInteger(*result, integer(first) & integer(last));
  case Opcode::Or: return setInteger(*result, integer(first) | integer(last));
  case Opcode::Not: return setInteger(*result, ~integer(first));
  case Opcode::Eq:
  case Opcode::Ne:
  case Opcode::Lt:
  case Opcode::Le:
  case Opcode::Gt:
  case Opcode::Ge: get<bool>(result) = satisfies(instruction.opcode, order(first, last)); return;
  case Opcode::Select: return copy(instruction.operands[get<bool>(first) ? 1 : 2], bytesOf(result));

  case Opcode::Make:
    for (auto [index, field] : llvm::enumerate(instruction.operands))
      copy(field, bytesOf(result) + result->type->fieldOffset(index));
    return;
  case Opcode::Extract:
    std::memcpy(bytesOf(result),
                bytesOf(first) + first->type->fieldOffset(instruction.fieldIndex()),
                result->type->size());
    return;
  case Opcode::MakeList:
  case Opcode::MakeHash: return makeCollection(instruction);
  case Opcode::Read: return read(instruction);

  case Opcode::IsKind:
  case Opcode::IsSmall:
  case Opcode::AddFits:
  case Opcode::SubFits:
  case Opcode::MulFits:
  case Opcode::InBounds:
  case Opcode::HasField:
  case Opcode::HasRoom:
  case Opcode::SameTag:
  case Opcode::Identical: get<bool>(result) = passes(instruction); return;
  case Opcode::Assume:
  case Opcode::BoxNumber:
  case Opcode::ItemCount:
  case Opcode::LoadItem:
  case Opcode::StoreItem:
  case Opcode::LoadField:
  case Opcode::StoreField:
  case Opcode::PushItem:
  case Opcode::PopItem:
  case Opcode::AsciiLength:
  case Opcode::AsciiString:
  case Opcode::Unreachable: return executeGuarded(instruction);

  case Opcode::Length: get<int32_t>(result) = lengthOf(first); return;
  case Opcode::Byte: get<char>(result) = get<String>(first).view()[get<int32_t>(last)]; return;
  case Opcode::CheckNull:
    if (!get<void*>(first))
      runtime::tutti_fail_null(site(instruction));
    return;
  case Opcode::KeepAlive: return;
  case Opcode::CheckIndex: return checkIndex(instruction);
  case Opcode::CheckBounds:
    if (get<int64_t>(first) < 0 || get<int64_t>(first) >= get<int64_t>(last))
      runtime::tutti_fail_index(get<int64_t>(first), get<int64_t>(last), site(instruction));
    return;
  default: return accessMemory(instruction, first, last);
  }
}

// A pointer and a slice both start with an address.
void Frame::accessMemory(const Instruction& instruction, const Value* first,
                         const Value* last) const {
  const Instruction* result = &instruction;
  const Type* type = instruction.type;
  switch (instruction.opcode) {
  case Opcode::Slot:
    get<void*>(result) = std::memset(bytesOf(result) + sizeof(void*), 0, type->pointee()->size());
    return;
  case Opcode::New:
    get<void*>(result) = runtime::tutti_allocate(type->pointee()->size(), allocationFlags(*result));
    return;
  case Opcode::NewArray: {
    uint64_t size = type->element()->size() * get<uint32_t>(first);
    get<Slice>(result) = {runtime::tutti_allocate(size, allocationFlags(*result)),
                          get<int32_t>(first)};
    return;
  }
  case Opcode::Load: std::memcpy(bytesOf(result), get<void*>(first), type->size()); return;
  case Opcode::Store: return copy(last, get<void*>(first));
  case Opcode::Fill: return fill(get<Slice>(first), get<Slice>(last), first->type->element());
  case Opcode::Field:
    get<char*>(result) =
        get<char*>(first) + first->type->pointee()->fieldOffset(instruction.fieldIndex());
    return;
  case Opcode::Element:
  case Opcode::Offset:
    get<uintptr_t>(result) = get<uintptr_t>(first) + type->pointee()->size() * word(integer(last));
    return;
  case Opcode::Slice:
    get<Slice>(result) = {get<void*>(first), get<void*>(first) ? lengthOf(first) : 0};
    return;
  default: failUnexpected(instruction.opcode);
  }
}

void Frame::fill(Slice target, Slice source, const Type* element) {
  if (target.length == 0)
    return;
  uint64_t copied = element->size() * source.length;
  if (copied != 0)
    std::memmove(target.elements, source.elements, copied);
  std::memset(static_cast<char*>(target.elements) + copied, 0,
              element->size() * target.length - copied);
}

int32_t Frame::lengthOf(const Value* sequence) const {
  if (sequence->type->isPointer())
    return static_cast<int32_t>(sequence->type->pointee()->length());
  return sequence->type->isSlice() ? get<Slice>(sequence).length : get<String>(sequence).length;
}

void Frame::checkIndex(const Instruction& instruction) const {
  const Value* sequence = instruction.operands[0];
  int32_t index = get<int32_t>(instruction.operands[1]);
  if (sequence->type->isSlice() && !get<Slice>(sequence).elements)
    runtime::tutti_fail_null(site(instruction));
  if (index < 0 || index >= lengthOf(sequence))
    runtime::tutti_fail_index(index, lengthOf(sequence), site(instruction));
}

double Frame::floatResult(Opcode opcode, double left, double right) {
  switch (opcode) {
  case Opcode::Add: return left + right;
  case Opcode::Sub: return left - right;
  case Opcode::Mul: return left * right;
  case Opcode::Div: return left / right;
  case Opcode::Neg: return -left;
  case Opcode::Abs: return std::fabs(left);
  case Opcode::Sqrt: return std::sqrt(left);
  default: failUnexpected(opcode);
  }
}

void Frame::computeInteger(const Instruction& instruction) const {
  const Type* type = instruction.type;
  bool negates = instruction.opcode == Opcode::Neg;
  Opcode opcode = negates ? Opcode::Sub : instruction.opcode;
  APSInt left =
      negates ? APSInt(type->bits(), !type->isSigned()) : integer(instruction.operands[0]);
  APSInt right = integer(instruction.operands.back());
  auto outcome = evaluateInteger(opcode, instruction.attributes, left, right);
  if (const auto* value = std::get_if<APSInt>(&outcome))
    return setInteger(instruction, *value);

  ArithmeticFault fault = std::get<ArithmeticFault>(outcome);
  if (type->isWide() && fault == ArithmeticFault::Overflow)
    runtime::tutti_fail_wide_overflow(wide(left), errorSymbol(opcode), wide(right),
                                      site(instruction));
  if (type->isWide())
    runtime::tutti_fail_wide_division(wide(left), errorSymbol(opcode), site(instruction));
  switch (fault) {
  case ArithmeticFault::Overflow:
    runtime::tutti_fail_overflow(word(left), errorSymbol(opcode), word(right), type->bits(),
                                 type->isSigned(), site(instruction));
  case ArithmeticFault::DivisionByZero:
    runtime::tutti_fail_division(word(left), errorSymbol(opcode), type->isSigned(),
                                 site(instruction));
  case ArithmeticFault::NegativeExponent:
    runtime::tutti_fail_exponent(word(left), word(right), site(instruction));
  }
}

void Frame::convert(const Instruction& instruction) const {
  const Value* operand = instruction.operands[0];
  const Type* type = instruction.type;
  if (type->isPointer() || operand->type->isPointer())
    return copy(operand, bytesOf(&instruction));
  if ((instruction.has(Attributes::Unbox) && !type->isBool()) ||
      (instruction.has(Attributes::Lossless) && (type->isBig() || operand->type->isBig())))
    return reinterpret(operand, &instruction);
  if (type->isDynamic() || operand->type->isDynamic())
    return convertDynamic(operand, &instruction);
  if (operand->type->isFloat()) {
    APSInt result(type->bits(), !type->isSigned());
    bool isExact = false;
    if (llvm::APFloat(get<double>(operand))
            .convertToInteger(result, llvm::APFloat::rmTowardZero, &isExact) ==
        llvm::APFloat::opInvalidOp)
      runtime::tutti_fail_float_conversion(get<double>(operand), type->bits(), type->isSigned(),
                                           site(instruction));
    return setInteger(instruction, result);
  }

  APSInt value = integer(operand);
  if (type->isFloat()) {
    llvm::APFloat result(0.0);
    result.convertFromAPInt(value, value.isSigned(), llvm::APFloat::rmNearestTiesToEven);
    get<double>(&instruction) = result.convertToDouble();
    return;
  }
  APSInt result = wrapTo(value, type);
  if (!instruction.has(Attributes::Checked) || APSInt::isSameValue(value, result))
    return setInteger(instruction, result);
  if (operand->type->isWide())
    runtime::tutti_fail_wide_conversion(wide(operand), type->bits(), type->isSigned(),
                                        site(instruction));
  runtime::tutti_fail_integer_conversion(word(value), value.isSigned(), type->bits(),
                                         type->isSigned(), site(instruction));
}

void Frame::reinterpret(const Value* operand, const Value* result) const {
  if (result->type->isString())
    get<String>(result) = runtime::asString(get<runtime::Dynamic>(operand));
  else if (operand->type->isBig())
    get<int64_t>(result) = get<runtime::Big>(operand).small();
  else
    get<uint64_t>(result) = get<uint64_t>(operand) << (operand->type->isDynamic() ? 0 : 1);
}

void Frame::makeCollection(const Instruction& literal) const {
  llvm::SmallVector<runtime::Dynamic, maxLiteralOperands> items;
  for (const Value* operand : literal.operands)
    items.push_back(get<runtime::Dynamic>(operand));
  runtime::DynamicSlice slice{items.data(), static_cast<int32_t>(items.size())};
  get<runtime::Dynamic>(&literal) = literal.opcode == Opcode::MakeList
                                        ? runtime::tutti_list_of(slice)
                                        : runtime::tutti_hash_of(slice, site(literal));
}

void Frame::convertDynamic(const Value* operand, const Value* result) const {
  using runtime::box;
  using runtime::Dynamic;
  switch (operand->type->kind()) {
  case TypeKind::Bool: get<Dynamic>(result) = box(get<bool>(operand)); break;
  case TypeKind::BigInteger: get<Dynamic>(result) = box(get<runtime::Big>(operand)); break;
  case TypeKind::Float: get<Dynamic>(result) = box(get<double>(operand)); break;
  case TypeKind::String: get<Dynamic>(result) = box(get<String>(operand)); break;
  default: get<bool>(result) = runtime::isTruthy(get<Dynamic>(operand));
  }
}

void Frame::read(const Instruction& instruction) const {
  const Type* type = instruction.type;
  if (type->isWide())
    return runtime::tutti_read_wide(wide(&instruction), site(instruction));
  auto [lowest, highest] = rangeOf(type);
  setInteger(
      instruction,
      wrapTo(APSInt::get(runtime::tutti_read_integer(lowest, highest, site(instruction))), type));
}

std::partial_ordering Frame::order(const Value* left, const Value* right) const {
  const Type* type = left->type;
  if (type->isFloat())
    return get<double>(left) <=> get<double>(right);
  if (type->isString())
    return get<String>(left).view() <=> get<String>(right).view();
  if (type->isBig())
    return runtime::tutti_compare_bigs(get<runtime::Big>(left), get<runtime::Big>(right)) <=> 0;
  if (type->isNullable())
    return get<uintptr_t>(left) <=> get<uintptr_t>(right);
  return APSInt::compareValues(integer(left), integer(right)) <=> 0;
}

} // namespace tutti::ir
