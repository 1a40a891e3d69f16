// The tables made from operations.def, and how types and attributes change an operation's effects.
#include "ir/core/instruction.h"

#include "ir/core/runtime_functions.h"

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
#define OPERATION(Name, text, immediate, effects, attributes)                                      \
  {Opcode::Name, text, ImmediateKind::immediate,                                                   \
   [] {                                                                                            \
     using enum Effects;                                                                           \
     return effects;                                                                               \
   }(),                                                                                            \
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

Effects Instruction::effects() const {
  const Type* first = operands.empty() || !operands[0] ? nullptr : operands[0]->type;
  bool isDynamic = first && first->isDynamic();
  if (has(Attributes::Small))
    return Effects::None;
  switch (opcode) {
  case Opcode::Add:
  case Opcode::Sub:
  case Opcode::Mul:
  case Opcode::Neg:
    if (isDynamic)
      return Effects::Reads | Effects::Allocates | Effects::MayFail;
    return type->isBig() || has(Attributes::Checked) ? Effects::MayFail : Effects::None;
  case Opcode::Eq:
  case Opcode::Ne: return isDynamic ? Effects::Reads : Effects::None;
  case Opcode::Lt:
  case Opcode::Le:
  case Opcode::Gt:
  case Opcode::Ge: return isDynamic ? Effects::MayFail : Effects::None;
  case Opcode::Div:
  case Opcode::Rem:
  case Opcode::Pow: return type->isFloat() ? Effects::None : Effects::MayFail;
  case Opcode::GetItem: return has(Attributes::InBounds) ? Effects::Reads : operation().effects;
  case Opcode::SetItem: return has(Attributes::InBounds) ? Effects::Writes : operation().effects;
  case Opcode::CallRuntime:
    if (runtimeFunction().replay == Replay::Once)
      return Effects::Any | Effects::Irreversible;
    return runtimeFunction().behaviour == Behaviour::Pure ? Effects::None : Effects::Any;
  default:
    return operation().effects | (has(Attributes::Checked) ? Effects::MayFail : Effects::None);
  }
}

} // namespace tutti::ir
