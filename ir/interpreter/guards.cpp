// The tests of guards, and the operations that they allow.
#include "ir/core/range.h"
#include "ir/interpreter/frame.h"
#include "runtime/dynamic/value.h"

#include <llvm/Support/ErrorHandling.h>

namespace tutti::ir {

using runtime::Big;
using runtime::Dynamic;
using runtime::String;
using runtime::Tag;

static bool haveSameTag(Dynamic left, Dynamic right) {
  return left.tag == right.tag && left.length == right.length;
}

static bool areIdentical(Dynamic left, Dynamic right) {
  return haveSameTag(left, right) && left.payload == right.payload;
}

Kinds Frame::kindOf(Dynamic value) {
  switch (value.tag) {
  case Tag::Nil: return Kinds::Nil;
  case Tag::Bool: return Kinds::Bool;
  case Tag::Small: return value.payload == 0 ? Kinds::Zero : Kinds::Small;
  case Tag::Big: return Kinds::Big;
  case Tag::Float: return Kinds::Float;
  case Tag::String: return Kinds::String;
  case Tag::List: return Kinds::List;
  case Tag::Hash: return Kinds::Hash;
  }
  llvm_unreachable("every tag is handled");
}

__int128 Frame::smallResult(Opcode opcode, const Instruction& instruction) const {
  __int128 left = get<Big>(instruction.operands[0]).small();
  __int128 right = get<Big>(instruction.operands[1]).small();
  switch (opcode) {
  case Opcode::Add: return left + right;
  case Opcode::Sub: return left - right;
  case Opcode::Mul: return left * right;
  case Opcode::Div: return left / right;
  case Opcode::Rem: return left % right;
  default: failUnexpected(opcode);
  }
}

bool Frame::passes(const Instruction& test) const {
  const Value* first = test.operands.front();
  const Value* last = test.operands.back();
  auto fits = [&](Opcode opcode) {
    return smallIntegerRange().contains(smallResult(opcode, test));
  };
  switch (test.opcode) {
  case Opcode::IsKind: return overlaps(kindOf(get<Dynamic>(first)), test.testedKinds());
  case Opcode::IsSmall:
    return first->type->isBig() ? get<Big>(first).isSmall() && get<Big>(last).isSmall()
                                : smallIntegerRange().contains(get<int64_t>(first));
  case Opcode::AddFits: return fits(Opcode::Add);
  case Opcode::SubFits: return fits(Opcode::Sub);
  case Opcode::MulFits: return fits(Opcode::Mul);
  case Opcode::InBounds: return get<uint64_t>(first) < get<uint64_t>(last);
  case Opcode::HasField: {
    runtime::Keys& keys = *asHash(get<Dynamic>(first)).keys;
    return test.fieldIndex() < keys.used &&
           areIdentical(keys.items()[test.fieldIndex()], get<Dynamic>(last));
  }
  case Opcode::HasRoom:
    return asList(get<Dynamic>(first)).length < asList(get<Dynamic>(first)).capacity;
  case Opcode::SameTag: return haveSameTag(get<Dynamic>(first), get<Dynamic>(last));
  case Opcode::Identical:
    return first->type->isString() ? areIdentical(box(get<String>(first)), box(get<String>(last)))
                                   : areIdentical(get<Dynamic>(first), get<Dynamic>(last));
  default: failUnexpected(test.opcode);
  }
}

void Frame::executeGuarded(const Instruction& instruction) const {
  if (instruction.opcode == Opcode::Unreachable)
    llvm::report_fatal_error("the interpreter has reached 'unreachable'");
  const Instruction* result = &instruction;
  const Value* first = instruction.operands.front();
  const Value* last = instruction.operands.back();
  auto list = [&]() -> runtime::List& { return asList(get<Dynamic>(first)); };
  auto item = [&]() -> Dynamic& { return list().items[get<int64_t>(instruction.operands[1])]; };
  auto field = [&]() -> Dynamic& {
    return asHash(get<Dynamic>(first)).values[instruction.fieldIndex()];
  };
  switch (instruction.opcode) {
  case Opcode::Add:
  case Opcode::Sub:
  case Opcode::Mul:
  case Opcode::Div:
  case Opcode::Rem:
    get<Big>(result) = {static_cast<int64_t>(2 * smallResult(instruction.opcode, instruction))};
    return;
  case Opcode::Convert: get<Big>(result) = {2 * static_cast<int64_t>(get<double>(first))}; return;
  case Opcode::Assume: return copy(first, bytesOf(result));
  case Opcode::BoxNumber:
    get<Dynamic>(result) = get<bool>(last) ? runtime::box(get<double>(first)) : box(Big{0});
    return;
  case Opcode::ItemCount: get<int64_t>(result) = list().length; return;
  case Opcode::LoadItem: get<Dynamic>(result) = item(); return;
  case Opcode::StoreItem: item() = get<Dynamic>(last); return;
  case Opcode::LoadField: get<Dynamic>(result) = field(); return;
  case Opcode::StoreField: field() = get<Dynamic>(last); return;
  case Opcode::PushItem: list().items[list().length++] = get<Dynamic>(last); return;
  case Opcode::PopItem:
    get<Dynamic>(result) = std::exchange(list().items[--list().length], {});
    return;
  case Opcode::AsciiLength: get<int64_t>(result) = get<String>(first).buffer->asciiLength; return;
  case Opcode::AsciiString: {
    const auto& literal = runtime::tutti_one_byte_literals.byCode[get<uint8_t>(first)];
    get<String>(result) = {const_cast<runtime::StringBuffer*>(&literal.header), 1};
    return;
  }
  default: failUnexpected(instruction.opcode);
  }
}

} // namespace tutti::ir
