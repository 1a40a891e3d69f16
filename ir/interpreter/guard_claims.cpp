// Tests that each operation which relies on a guard gets only what that guard would let through.
#include "ir/interpreter/claims.h"
#include "runtime/dynamic/value.h"

#include <llvm/ADT/StringExtras.h>

#include <cmath>

namespace tutti::ir {

using runtime::Big;
using runtime::Dynamic;

void ClaimChecker::checkItem(const Frame& frame, const Value* list, int64_t index) {
  checkKinds(frame, list, Kinds::List);
  checkIndex(frame, index, asList(frame.get<Dynamic>(list)).length);
}

void ClaimChecker::checkSmall(const Frame& frame, const Instruction& instruction) {
  Opcode opcode = instruction.opcode;
  llvm::ArrayRef<Value*> operands = instruction.operands;
  if (opcode == Opcode::Convert) {
    if (!(std::fabs(frame.get<double>(operands[0])) < std::ldexp(1.0, Big::smallBits - 1)))
      refute(frame, "the result is a small integer, but it is not");
    return;
  }
  auto isSmall = [&](const Value* operand) { return frame.get<Big>(operand).isSmall(); };
  // Each integer has one form, so a small one equals only its own word.
  if ((opcode == Opcode::Eq || opcode == Opcode::Ne) && llvm::any_of(operands, isSmall))
    return;
  for (const Value* operand : operands)
    if (!isSmall(operand))
      refute(frame, "the operand is a small integer, but it is " + describe(frame, operand));
  if (opcode == Opcode::Div || opcode == Opcode::Rem) {
    if (frame.get<Big>(operands[0]).small() < 0 || frame.get<Big>(operands[1]).small() <= 0)
      refute(frame, "the dividend is not negative and the divisor is positive, but they are " +
                        describe(frame, operands[0]) + " and " + describe(frame, operands[1]));
  } else if (instruction.type->isBig() &&
             !smallIntegerRange().contains(frame.smallResult(opcode, instruction))) {
    refute(frame, "the result is a small integer, but it is not");
  }
}

void ClaimChecker::checkGuarded(const Frame& frame, const Instruction& instruction) {
  llvm::ArrayRef<Value*> operands = instruction.operands;
  auto require = [&](bool holds, const char* claim) {
    if (!holds)
      refute(frame, llvm::Twine(claim) + ", but it is not");
  };
  auto list = [&]() -> const runtime::List& {
    checkKinds(frame, operands[0], Kinds::List);
    return asList(frame.get<Dynamic>(operands[0]));
  };
  switch (instruction.opcode) {
  case Opcode::AddFits:
  case Opcode::SubFits:
  case Opcode::MulFits: return checkSmall(frame, instruction);
  case Opcode::InBounds: return require(frame.get<int64_t>(operands[1]) >= 0, "it is a length");
  case Opcode::HasField: return checkKinds(frame, operands[0], Kinds::Hash);
  case Opcode::HasRoom:
  case Opcode::ItemCount: return checkKinds(frame, operands[0], Kinds::List);
  case Opcode::BoxNumber:
    return require(frame.get<bool>(operands[1]) || frame.get<uint64_t>(operands[0]) == 0,
                   "the number is a float or zero");
  case Opcode::LoadItem:
  case Opcode::StoreItem: return checkItem(frame, operands[0], frame.get<int64_t>(operands[1]));
  case Opcode::LoadField:
  case Opcode::StoreField:
    checkKinds(frame, operands[0], Kinds::Hash);
    return checkField(frame, instruction);
  case Opcode::PushItem:
    return require(list().length < list().capacity, "the list is short of its capacity");
  case Opcode::PopItem: return checkItem(frame, operands[0], 0);
  case Opcode::AsciiLength: return checkIndex(frame, 0, frame.lengthOf(operands[0]));
  case Opcode::Byte:
    return checkIndex(frame, frame.get<int32_t>(operands[1]), frame.lengthOf(operands[0]));
  case Opcode::AsciiString:
    return require(llvm::isASCII(frame.get<char>(operands[0])), "the byte is ASCII");
  case Opcode::Unreachable: return require(false, "the instruction is unreachable");
  default: return;
  }
}

} // namespace tutti::ir
