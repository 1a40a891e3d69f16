// The tables made from operations.def, and how types and attributes change an operation's effects.
#include "ir/core/instruction.h"

#include "ir/core/runtime_mapping.h"

#include <llvm/ADT/Twine.h>
#include <llvm/Support/ErrorHandling.h>

#include <llvm/ADT/DenseSet.h>

namespace tutti::ir {

llvm::ArrayRef<AttributeName> attributeNames() {
  static constexpr AttributeName names[] = {
      {Attributes::Checked, "checked"},     {Attributes::Floored, "floored"},
      {Attributes::Euclidean, "euclidean"}, {Attributes::FloatIfLess, "float_if_less"},
      {Attributes::Freeable, "freeable"},   {Attributes::Scanned, "scanned"},
      {Attributes::AsByte, "byte"},         {Attributes::AsCharacter, "character"},
      {Attributes::Fixed, "fixed"},         {Attributes::Shortest, "shortest"},
      {Attributes::Pointed, "pointed"},     {Attributes::NoOverflow, "no_overflow"},
      {Attributes::Lossless, "lossless"},   {Attributes::Unbox, "unbox"},
      {Attributes::Numeric, "numeric"},     {Attributes::InBounds, "in_bounds"},
      {Attributes::Present, "present"},     {Attributes::NoEscape, "no_escape"},
      {Attributes::Small, "small"},         {Attributes::Guard, "guard"},
      {Attributes::InLine, "in_line"},
  };
  return names;
}

llvm::ArrayRef<Operation> operations() {
  static constexpr Operation table[] = {
#define OPERATION(Name, text, immediate, effects, when, attributes)                                \
  {Opcode::Name,                                                                                   \
   text,                                                                                           \
   ImmediateKind::immediate,                                                                       \
   [] {                                                                                            \
     using enum Effects;                                                                           \
     return effects;                                                                               \
   }(),                                                                                            \
   When::when,                                                                                     \
   [] {                                                                                            \
     using enum Attributes;                                                                        \
     return attributes;                                                                            \
   }()},
#include "ir/core/operations.def"
#undef OPERATION
  };
  return table;
}

void failUnexpected(Opcode opcode) {
  llvm::report_fatal_error("there is no case for the operation '" +
                           operations()[static_cast<size_t>(opcode)].text + "'");
}

Opcode oppositeOf(Opcode comparison) {
  switch (comparison) {
  case Opcode::Eq: return Opcode::Ne;
  case Opcode::Ne: return Opcode::Eq;
  case Opcode::Lt: return Opcode::Ge;
  case Opcode::Le: return Opcode::Gt;
  case Opcode::Gt: return Opcode::Le;
  case Opcode::Ge: return Opcode::Lt;
  default: failUnexpected(comparison);
  }
}

Opcode mirrorOf(Opcode comparison) {
  switch (comparison) {
  case Opcode::Lt: return Opcode::Gt;
  case Opcode::Le: return Opcode::Ge;
  case Opcode::Gt: return Opcode::Lt;
  case Opcode::Ge: return Opcode::Le;
  case Opcode::Eq:
  case Opcode::Ne: return comparison;
  default: failUnexpected(comparison);
  }
}

bool makesRecord(const Instruction& literal) {
  llvm::SmallDenseSet<llvm::StringRef, 8> keys;
  for (size_t index = 0; index < literal.operands.size(); index += 2) {
    std::optional<llvm::StringRef> key = nameOfKey(literal.operands[index]);
    if (!key || !keys.insert(*key).second)
      return false;
  }
  return true;
}

static bool allocatesLittle(const Instruction& allocation) {
  if (allocation.operands.empty())
    return isRemovableAllocation(allocation.type->pointee()->size());
  const auto* length = std::get_if<llvm::APInt>(allocation.operands[0]->asConstant());
  return length &&
         isRemovableAllocation(length->getZExtValue() * allocation.type->element()->size());
}

static bool mayBeCollection(const Value* dynamic) {
  return overlaps(dynamic->kinds, Kinds::Collection);
}

Effects Instruction::effects() const {
  if (has(Attributes::Small))
    return Effects::None;
  Effects most = operation().effects;
  auto onlyIf = [&](bool holds) { return holds ? most : Effects::None; };
  auto without = [&](Effects spared, bool isSpared) { return isSpared ? most & ~spared : most; };
  switch (operation().when) {
  case When::Always: return most;
  case When::IfChecked: return onlyIf(has(Attributes::Checked));
  case When::IfDynamic: return onlyIf(operands[0]->type->isDynamic());
  case When::IfMayOverflow:
    if (type->isDynamic())
      return llvm::any_of(operands, mayBeCollection) ? most : Effects::MayFail;
    return onlyIf(type->isBig() || has(Attributes::Checked)) & Effects::MayFail;
  case When::UnlessFloat: return onlyIf(!type->isFloat());
  case When::UnlessInBounds: return without(Effects::MayFail, has(Attributes::InBounds));
  case When::IfLarge: return without(Effects::MayExhaustMemory, allocatesLittle(*this));
  case When::AsCallee:
    if (runtimeFunction().replay == Replay::Once)
      return most;
    return onlyIf(runtimeFunction().behaviour != Behaviour::Pure) & ~Effects::Irreversible;
  }
  llvm_unreachable("every condition is handled");
}

} // namespace tutti::ir
