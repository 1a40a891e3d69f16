// Asks each domain for its part of a result, with operands that the other has put in its terms.
#include "ir/analysis/domains/facts.h"

#include "ir/analysis/domains/kind_domain.h"
#include "ir/analysis/domains/range_domain.h"
#include "ir/core/runtime_functions.h"

namespace tutti::ir {
namespace {

Facts integersIn(Range range) { return {Kinds::None, range}; }

/// There are integers only where both domains allow them.
Facts reduced(Kinds kinds, Range integers) {
  return {kinds & ~Kinds::Integer, overlaps(kinds, Kinds::Integer) ? integers : Range()};
}

Facts ofDynamicArithmetic(const Instruction& arithmetic, const Facts& left, const Facts& right) {
  Range a = left.wholes();
  Range b = right.wholes();
  Attributes attributes = arithmetic.attributes;
  if (arithmetic.has(Attributes::FloatIfLess)) {
    if (b == Range::exactly(0) || RangeDomain::satisfying(a, Opcode::Lt, b).isEmpty())
      attributes &= ~Attributes::FloatIfLess;
    a = RangeDomain::satisfying(a, Opcode::Ge, b);
  }
  Range exact = RangeDomain::arithmetic(arithmetic.opcode, Attributes::Floored, a, b);
  return reduced(KindDomain::arithmetic(arithmetic.opcode, attributes, left.kinds(), right.kinds()),
                 fitToType(arithmetic, exact));
}

Facts ofConversion(const Instruction& conversion, const Facts& operand) {
  if (conversion.type->isDynamic())
    return operand;
  return integersIn(fitToType(conversion, operand.wholes()));
}

Facts ofRuntimeCall(const Instruction& call, const Facts& left, const Facts& right) {
  if (call.runtimeFunction().gives == Gives::Quotient)
    return integersIn(
        RangeDomain::arithmetic(Opcode::Div, Attributes::Floored, left.integers, right.integers));
  assert(call.runtimeFunction().gives == Gives::Integer);
  return integersIn(overlaps(left.others, Kinds::Float | Kinds::String) ? Range::everything()
                                                                        : left.integers);
}

} // namespace

Facts Facts::ofConstant(const Constant& constant, const Type* type) {
  const auto* integer = std::get_if<llvm::APInt>(&constant);
  if (type->isInteger())
    return integersIn(rangeOfConstant(*integer, type->isSigned()));
  Range range = integer ? rangeOfConstant(*integer, /*isSigned=*/true) : Range();
  return reduced(KindDomain::ofConstant(constant), RangeDomain::saturated(range));
}

Facts Facts::ofZero(const Type* type) {
  return type->isDynamic() ? Facts{Kinds::Nil} : integersIn(Range::exactly(0));
}

Kinds Facts::kinds() const {
  Kinds all = others;
  if (integers.isEmpty())
    return all;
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
  // An integer differs from all that is no integer, and may compare in any way with a float.
  Kinds uninformative = relation == Opcode::Ne ? Kinds::Any : Kinds::Float;
  return reduced(KindDomain::satisfying(others | Kinds::Integer, relation, other.kinds()),
                 overlaps(other.others, uninformative)
                     ? integers
                     : RangeDomain::satisfying(integers, relation, other.integers));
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
  Range exact = RangeDomain::arithmetic(instruction.opcode, instruction.attributes, left.integers,
                                        right.integers);
  return integersIn(fitToType(instruction, exact));
}

} // namespace tutti::ir
