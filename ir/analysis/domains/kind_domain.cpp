// Restates, for kinds, what runtime/dynamic/ does to values.
#include "ir/analysis/domains/kind_domain.h"

namespace tutti::ir {

Kinds KindDomain::ofConstant(const Constant& constant) {
  if (const auto* integer = std::get_if<llvm::APInt>(&constant))
    return integer->getBitWidth() == 1 ? Kinds::Bool : Kinds::Integer;
  return std::holds_alternative<double>(constant) ? Kinds::Float : Kinds::String;
}

Kinds KindDomain::ofBoxed(const Type* type) {
  return type->isBig()     ? Kinds::Integer
         : type->isFloat() ? Kinds::Float
         : type->isBool()  ? Kinds::Bool
                           : Kinds::String;
}

Kinds KindDomain::arithmetic(Opcode opcode, Attributes attributes, Kinds left, Kinds right) {
  if (left == Kinds::None || right == Kinds::None)
    return Kinds::None;
  auto bothMayBe = [&](Kinds kinds) { return overlaps(left, kinds) && overlaps(right, kinds); };
  Kinds result = Kinds::None;
  if (bothMayBe(Kinds::Whole))
    result |=
        (attributes & Attributes::FloatIfLess) == Attributes::None ? Kinds::Integer : Kinds::Number;
  if (bothMayBe(Kinds::Numeric))
    result |= (left | right) & Kinds::Float;
  if (opcode == Opcode::Add)
    result |= ((left | right) & Kinds::String) | (left & right & Kinds::List);
  return result;
}

Kinds KindDomain::indexed(Kinds container) {
  return overlaps(container, Kinds::String) ? Kinds::String | Kinds::Nil : Kinds::None;
}

Kinds KindDomain::satisfying(Kinds left, Opcode relation, Kinds right) {
  if (right == Kinds::None)
    return Kinds::None;
  if (relation == Opcode::Ne)
    return right == Kinds::Nil ? left & ~Kinds::Nil : left;
  Kinds comparable = relation == Opcode::Eq ? right : right & Kinds::String;
  if (overlaps(right, Kinds::Number))
    comparable |= Kinds::Number;
  return left & comparable;
}

} // namespace tutti::ir
