// Adds the kinds of dynamic values, and the wrapping of sized integers, to range.h's arithmetic.
#include "ir/analysis/facts.h"

#include "ir/core/runtime_functions.h"

namespace tutti::ir {
namespace {

Facts integersIn(Range range) { return {Kinds::None, range}; }

/// What remains of exact results in the instruction's type, which may wrap or refuse the others.
Facts fitted(Range exact, const Instruction& instruction) {
  Range all = rangeOfType(instruction.type);
  bool wraps =
      !exact.isWithin(all) &&
      !instruction.has(Attributes::Checked | Attributes::NoOverflow | Attributes::Lossless);
  return integersIn(wraps ? all : exact & all);
}

Facts ofDynamicArithmetic(const Instruction& arithmetic, const Facts& left, const Facts& right) {
  Range a = left.wholes();
  Range b = right.wholes();
  Facts result;
  if (arithmetic.has(Attributes::FloatIfLess)) {
    if (b != Range::exactly(0) && !a.satisfying(Opcode::Lt, b).isEmpty())
      result.others = Kinds::Float;
    a = a.satisfying(Opcode::Ge, b);
  }
  result.integers = Range::ofResult(arithmetic.opcode, Attributes::Floored, a, b);
  if (overlaps(left.kinds(), Kinds::Numeric) && overlaps(right.kinds(), Kinds::Numeric))
    result.others |= (left.others | right.others) & Kinds::Float;
  if (arithmetic.opcode == Opcode::Add)
    result.others |=
        ((left.others | right.others) & Kinds::String) | (left.others & right.others & Kinds::List);
  return result;
}

Facts ofConversion(const Instruction& conversion, const Facts& operand) {
  if (conversion.type->isDynamic())
    return operand;
  return fitted(operand.wholes(), conversion);
}

Facts ofRuntimeCall(const Instruction& call, const Facts& left, const Facts& right) {
  if (call.runtimeFunction().gives == Gives::Quotient)
    return integersIn(
        Range::ofResult(Opcode::Div, Attributes::Floored, left.integers, right.integers));
  assert(call.runtimeFunction().gives == Gives::Integer);
  return integersIn(overlaps(left.others, Kinds::Float | Kinds::String) ? Range::everything()
                                                                        : left.integers);
}

} // namespace

Facts Facts::ofConstant(const Constant& constant, const Type* type) {
  const auto* integer = std::get_if<llvm::APInt>(&constant);
  if (!integer)
    return {std::holds_alternative<double>(constant) ? Kinds::Float : Kinds::String};
  if (integer->getBitWidth() == 1)
    return {Kinds::Bool};
  return integersIn(rangeOfConstant(*integer, !type->isInteger() || type->isSigned()));
}

Facts Facts::ofZero(const Type* type) {
  return type->isDynamic() ? Facts{Kinds::Nil} : integersIn(Range::exactly(0));
}

Kinds Facts::kinds() const {
  Kinds all = others;
  if (integers.contains(0))
    all |= Kinds::Zero;
  if (!(integers & smallIntegerRange()).isWithin(Range::exactly(0)))
    all |= Kinds::Small;
  if (!integers.isWithin(smallIntegerRange()))
    all |= Kinds::Big;
  return all;
}

Range Facts::wholes() const {
  return overlaps(others, Kinds::Nil) ? integers | Range::exactly(0) : integers;
}

Facts Facts::satisfying(Opcode relation, const Facts& other) const {
  if (other.isEmpty())
    return {};
  if (relation == Opcode::Ne) {
    if (other.isAlways(Kinds::Nil))
      return {others & ~Kinds::Nil, integers};
    return {others, other.isAlways(Kinds::Integer) ? integers.satisfying(relation, other.integers)
                                                   : integers};
  }
  Kinds comparable = relation == Opcode::Eq ? other.others : other.others & Kinds::String;
  if (overlaps(other.kinds(), Kinds::Number))
    comparable |= Kinds::Float;
  return {others & comparable, overlaps(other.others, Kinds::Float)
                                   ? integers
                                   : integers.satisfying(relation, other.integers)};
}

Facts factsOfResult(const Instruction& instruction, const Facts& left, const Facts& right) {
  if (left.isEmpty() || right.isEmpty())
    return {};
  if (instruction.opcode == Opcode::Convert)
    return ofConversion(instruction, left);
  if (instruction.opcode == Opcode::CallRuntime)
    return ofRuntimeCall(instruction, left, right);
  if (instruction.type->isDynamic())
    return ofDynamicArithmetic(instruction, left, right);
  return fitted(
      Range::ofResult(instruction.opcode, instruction.attributes, left.integers, right.integers),
      instruction);
}

} // namespace tutti::ir
