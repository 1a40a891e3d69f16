#include "ir/instruction.h"

#include "ir/runtime_functions.h"

namespace tutti::ir {

llvm::ArrayRef<AttributeName> attributeNames() {
  static constexpr AttributeName names[] = {
      {Attributes::Checked, "checked"},     {Attributes::Floored, "floored"},
      {Attributes::Euclidean, "euclidean"}, {Attributes::FloatIfLess, "float_if_less"},
      {Attributes::Freeable, "freeable"},   {Attributes::Scanned, "scanned"},
      {Attributes::AsByte, "byte"},         {Attributes::AsCharacter, "character"},
      {Attributes::Fixed, "fixed"},         {Attributes::PythonForm, "python"},
      {Attributes::RubyForm, "ruby"},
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
#include "ir/operations.def"
#undef OPERATION
  };
  return table;
}

Effects Instruction::effects() const {
  const Type* first = operands.empty() || !operands[0] ? nullptr : operands[0]->type;
  bool isDynamic = first && first->isDynamic();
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
  case Opcode::CallRuntime:
    return runtimeFunction().behaviour == Behaviour::Pure ? Effects::None : Effects::Any;
  default:
    return operation().effects | (has(Attributes::Checked) ? Effects::MayFail : Effects::None);
  }
}

} // namespace tutti::ir
