#include "ir/instruction.h"

#include "ir/runtime_functions.h"

#include <cmath>

namespace tutti::ir {

llvm::ArrayRef<AttributeName> attributeNames() {
  static constexpr AttributeName names[] = {
      {Attributes::Checked, "checked"},     {Attributes::Floored, "floored"},
      {Attributes::Euclidean, "euclidean"}, {Attributes::Freeable, "freeable"},
      {Attributes::AsByte, "byte"},         {Attributes::Fixed, "fixed"},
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
  switch (opcode) {
  case Opcode::Div:
  case Opcode::Rem:
  case Opcode::Pow: return type->isFloat() ? Effects::None : Effects::MayFail;
  case Opcode::CallRuntime:
    return runtimeFunction().behaviour == Behaviour::Pure ? Effects::None : Effects::Any;
  default:
    return operation().effects | (has(Attributes::Checked) ? Effects::MayFail : Effects::None);
  }
}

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
  default: return '-';
  }
}

} // namespace tutti::ir
