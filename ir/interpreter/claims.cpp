// Each test restates its claim from docs/claims.md, and shares no code with the analysis that made
// it.
#include "ir/interpreter/claims.h"

#include "ir/core/arithmetic.h"
#include "ir/core/runtime_mapping.h"
#include "ir/text/printer.h"
#include "runtime/dynamic/value.h"
#include "runtime/io/output.h"
#include "runtime/system/descriptors.h"
#include "runtime/system/output_buffer.h"

#include <llvm/ADT/StringExtras.h>

#include <csignal>

namespace tutti::ir {
namespace {

using runtime::Big;
using runtime::Dynamic;
using runtime::Tag;

llvm::APInt exactValueOf(Big big) {
  if (big.isSmall())
    return {64, static_cast<uint64_t>(big.small()), /*isSigned=*/true};
  int64_t count = big.digits()->signedCount;
  llvm::ArrayRef<uint64_t> limbs(big.digits()->limbs(), std::abs(count));
  llvm::APInt magnitude(64 * limbs.size() + 1, limbs);
  return count < 0 ? -magnitude : magnitude;
}

/// What a conversion from a dynamic value may be given.
Kinds kindsTakenBy(const Instruction& conversion) {
  const Type* type = conversion.type;
  if (!conversion.has(Attributes::Unbox))
    return type->isFloat() ? Kinds::Numeric : Kinds::Any;
  if (conversion.has(Attributes::Numeric))
    return type->isFloat() ? Kinds::FloatBits : Kinds::Whole;
  return type->isBig()     ? Kinds::Integer
         : type->isFloat() ? Kinds::Float
         : type->isBool()  ? Kinds::Bool
                           : Kinds::String;
}

/// Whether the instruction may keep the address in `use` for longer than the slot lives.
bool letsEscape(const Instruction& instruction, Value* const& use) {
  switch (instruction.opcode) {
  case Opcode::Store: return &use == &instruction.operands[1];
  case Opcode::Convert: return !instruction.type->isPointer();
  // What these give or call is watched in its turn.
  case Opcode::Field:
  case Opcode::Element:
  case Opcode::Offset:
  case Opcode::Slice:
  case Opcode::Select:
  case Opcode::Call:
  case Opcode::CallIndirect:
  case Opcode::Load:
  case Opcode::Fill:
  case Opcode::Length:
  case Opcode::CheckNull:
  case Opcode::CheckIndex:
  case Opcode::KeepAlive: return false;
  // Also a jump, which may lead to the `slot` again, and so to the same storage.
  default: return !isComparison(instruction.opcode);
  }
}

} // namespace

void ClaimChecker::refute(const Frame& frame, const llvm::Twine& claim) {
  const Activation& call = *frame.interpreter_.innermost;
  Location location = call.instruction ? call.instruction->location : call.function->location();
  std::string place = "@" + call.function->name().str();
  if (call.instruction)
    place += ": " + textOf(*call.instruction, *call.function);
  runtime::flushOutputQuietly();
  runtime::writeStandardError({frame.interpreter_.siteOf(location).text,
                               ": internal compiler error: false claim: ", claim.str(),
                               "\n      = note: in ", place, "\n"});
  std::signal(SIGABRT, SIG_DFL);
  std::abort();
}

std::string ClaimChecker::describe(const Frame& frame, const Value* value) {
  if (value->type->isInteger())
    return llvm::toString(frame.integer(value), 10, value->type->isSigned());
  if (value->type->isDynamic() && !isInteger(frame.get<Dynamic>(value)))
    return llvm::find_if(kindNames,
                         [&](const KindName& name) {
                           return name.kind == Frame::kindOf(frame.get<Dynamic>(value));
                         })
        ->text.str();
  // A dynamic integer starts with its `Big`.
  return llvm::toString(exactValueOf(frame.get<Big>(value)), 10, /*Signed=*/true);
}

/// Empty if it holds no integer.
Range ClaimChecker::rangeHeldBy(const Frame& frame, const Value* value) {
  const Type* type = value->type;
  if (type->isInteger())
    return rangeOfConstant(frame.integer(value), type->isSigned());
  if (type->isDynamic() && !isInteger(frame.get<Dynamic>(value)))
    return {};
  Big big = frame.get<Big>(value);
  return big.isSmall() ? Range::exactly(big.small())
                       : rangeOfConstant(exactValueOf(big), /*isSigned=*/true);
}

void ClaimChecker::enterFunction(const Frame& frame) {
  const Function* function = frame.interpreter_.innermost->function;
  if (function->runsOnce && !entered_.insert(function).second)
    refute(frame, "the function runs once, but it is called again");
  // The stack grows downwards.
  auto frameEnd = reinterpret_cast<uintptr_t>(frame.memory_ + frame.layout_.size);
  confinedSlots_.erase(confinedSlots_.begin(), confinedSlots_.upper_bound(frameEnd));
}

void ClaimChecker::enterBlock(const Frame& frame, const Block& block) const {
  for (auto [index, parameter] : llvm::enumerate(block.parameters))
    checkValue(frame, parameter, "parameter " + llvm::Twine(index + 1));
}

void ClaimChecker::before(const Frame& frame, const Instruction& instruction) {
  if (instruction.opcode == Opcode::Convert)
    checkConversion(frame, instruction);
  if (instruction.has(Attributes::NoOverflow))
    checkArithmetic(frame, instruction);
  if (instruction.has(Attributes::InBounds))
    checkInBounds(frame, instruction);
  if (instruction.has(Attributes::Small))
    checkSmall(frame, instruction);
  checkGuarded(frame, instruction);
  if (instruction.has(Attributes::Present))
    checkField(frame, instruction);
  if (instruction.opcode == Opcode::Load || instruction.opcode == Opcode::Store)
    checkGlobal(frame, instruction);
  if (!confinedSlots_.empty())
    checkEscapes(frame, instruction);
}

void ClaimChecker::after(const Frame& frame, const Instruction& instruction) {
  checkValue(frame, &instruction, "the result");
  if (instruction.has(Attributes::NoEscape)) {
    auto start = frame.get<uintptr_t>(&instruction);
    confinedSlots_[start] = {start + instruction.type->pointee()->size(), &instruction};
  }
}

void ClaimChecker::checkValue(const Frame& frame, const Value* value, const llvm::Twine& role) {
  if ((value->kinds != Kinds::Any &&
       !overlaps(Frame::kindOf(frame.get<Dynamic>(value)), value->kinds)) ||
      (value->range && !rangeHeldBy(frame, value).isWithin(*value->range)))
    refute(frame,
           role + " is in " + textOfClaims(*value) + ", but it is " + describe(frame, value));
}

void ClaimChecker::checkInBounds(const Frame& frame, const Instruction& check) {
  llvm::ArrayRef<Value*> operands = check.operands;
  if (check.opcode == Opcode::CheckIndex)
    checkIndex(frame, frame.get<int32_t>(operands[1]), frame.lengthOf(operands[0]));
  else if (check.opcode == Opcode::CheckBounds)
    checkIndex(frame, frame.get<int64_t>(operands[0]), frame.get<int64_t>(operands[1]));
  else {
    checkKinds(frame, operands[1], Kinds::SmallInteger);
    checkItem(frame, operands[0], frame.get<Big>(operands[1]).small());
  }
}

void ClaimChecker::checkArithmetic(const Frame& frame, const Instruction& arithmetic) {
  const Type* type = arithmetic.type;
  bool negates = arithmetic.opcode == Opcode::Neg;
  llvm::APSInt right = frame.integer(arithmetic.operands.back());
  llvm::APSInt left = negates ? llvm::APSInt(type->bits(), !type->isSigned())
                              : frame.integer(arithmetic.operands.front());
  auto outcome = evaluateInteger(negates ? Opcode::Sub : arithmetic.opcode,
                                 arithmetic.attributes | Attributes::Checked, left, right);
  const auto* fault = std::get_if<ArithmeticFault>(&outcome);
  if (fault && *fault == ArithmeticFault::Overflow)
    refute(frame, "the result fits " + type->text() + ", but it is " +
                      llvm::toString(left, 10, left.isSigned()) + " " +
                      errorSymbol(arithmetic.opcode) + " " +
                      llvm::toString(right, 10, right.isSigned()));
}

void ClaimChecker::checkConversion(const Frame& frame, const Instruction& conversion) {
  const Value* operand = conversion.operands[0];
  const Type* type = conversion.type;
  auto require = [&](bool holds, const llvm::Twine& claim) {
    if (!holds)
      refute(frame, "the operand " + claim + ", but it is " + describe(frame, operand));
  };
  if (operand->type->isDynamic()) {
    checkKinds(frame, operand, kindsTakenBy(conversion));
  } else if (conversion.has(Attributes::Lossless)) {
    if (operand->type->isBig() || type->isBig())
      return require(rangeHeldBy(frame, operand).isWithin(smallIntegerRange()),
                     "is a small integer");
    llvm::APSInt value = frame.integer(operand);
    require(llvm::APSInt::isSameValue(value, wrapTo(value, type)), "fits the result's type");
  }
}

void ClaimChecker::checkKinds(const Frame& frame, const Value* operand, Kinds allowed) {
  if (!overlaps(Frame::kindOf(frame.get<Dynamic>(operand)), allowed))
    refute(frame, "the operand is in " + textOfClaims({.type = operand->type, .kinds = allowed}) +
                      ", but it is " + describe(frame, operand));
}

void ClaimChecker::checkIndex(const Frame& frame, int64_t index, int64_t length) {
  if (index < 0 || index >= length)
    refute(frame, "the index is in range, but it is " + llvm::Twine(index) + " and the length is " +
                      llvm::Twine(length));
}

// The claim is about hashes if the key is a name, and otherwise about lists.
void ClaimChecker::checkField(const Frame& frame, const Instruction& access) {
  auto container = frame.get<Dynamic>(access.operands[0]);
  auto key = frame.get<Dynamic>(access.operands[1]);
  unsigned position = access.fieldIndex();
  if (key.tag != Tag::String) {
    if (container.tag == Tag::List)
      checkIndex(frame, position, asList(container).length);
    return;
  }
  if (container.tag != Tag::Hash)
    return;
  runtime::Keys& keys = *asHash(container).keys;
  if (position >= keys.used || keys.items()[position].tag != Tag::String ||
      asString(keys.items()[position]).view() != asString(key).view())
    refute(frame, "the field \"" + llvm::Twine(asString(key).view()) + "\" is at position " +
                      llvm::Twine(position) + ", but it is not");
}

void ClaimChecker::checkGlobal(const Frame& frame, const Instruction& access) {
  const Instruction* address = access.operands[0]->asResultOf(Opcode::GlobalAddress);
  if (!address || !address->global()->isAssignedFirst)
    return;
  if (access.opcode == Opcode::Store)
    assigned_.insert(address->global());
  else if (!assigned_.contains(address->global()))
    refute(frame, "@" + address->global()->name + " is assigned first, but it is read before that");
}

void ClaimChecker::checkEscapes(const Frame& frame, const Instruction& instruction) const {
  auto check = [&](Value* const& use) {
    if (!(use->type->isPointer() || use->type->isSlice()) || !letsEscape(instruction, use))
      return;
    auto address = frame.get<uintptr_t>(use);
    // A caller's slot outlives the call, and the result is watched there.
    if (instruction.opcode == Opcode::Return &&
        address > reinterpret_cast<uintptr_t>(frame.memory_ + frame.layout_.size))
      return;
    auto after = confinedSlots_.upper_bound(address);
    if (after != confinedSlots_.begin() && address <= std::prev(after)->second.end)
      refute(frame, "the address of the slot at " +
                        llvm::Twine(frame.site(*std::prev(after)->second.instruction).text) +
                        " does not escape, but it does here");
  };
  llvm::for_each(instruction.operands, check);
  for (const Edge& edge : instruction.edges)
    llvm::for_each(edge.arguments, check);
}

} // namespace tutti::ir
