// Replaces an operation on dynamic values by one on floats, integers or strings, where the kinds of
// its operands are known, and unboxes the parameters, results and globals that keep to one type.
// The values that stay dynamic are marked with their kinds, so that codegen tests for no others.
//
//   %2: dyn = mul %0, %1     becomes, if %0 is a float       %a: f64 = convert.unbox %0
//                            and %1 is some number           %b: f64 = convert %1
//                                                            %c: f64 = mul %a, %b
//                                                            %2: dyn{float} = convert %c
//
//   get_item %p, "y"         becomes, if all that %p may     get_field.present 1, %p, "y"
//                            be was made as {"x": …, "y": …}
#include "ir/core/for_each_function.h"
#include "ir/core/runtime_functions.h"
#include "ir/passes/passes.h"
#include "ir/transform/change_types.h"
#include "ir/transform/record_facts.h"
#include "ir/transform/rewriting.h"

namespace tutti::ir {
namespace {

struct Operand {
  Value* value;
  Facts facts;

  bool is(Kinds kinds) const { return facts.isAlways(kinds); }
  bool hasOneTextForm() const {
    return is(Kinds::String) || is(Kinds::Integer) || is(Kinds::Float);
  }
  bool isExactAsFloat() const {
    return is(Kinds::Number) &&
           facts.integers.isWithin(Range::ofBits(std::numeric_limits<double>::digits, true));
  }
};

/// For one instruction whose first operand is dynamic. Its errors stay the same.
class Specialiser {
public:
  Specialiser(Instruction& instruction, Rewriter& rewriter, const ValueFacts& facts, Module& module)
      : instruction_(instruction), rewriter_(rewriter), facts_(facts), module_(module),
        types_(module.types), left_{instruction.operands.front(), facts.ofOperand(instruction, 0)},
        right_{instruction.operands.back(),
               facts.ofOperand(instruction, instruction.operands.size() - 1)} {}

  void run() {
    switch (instruction_.opcode) {
    case Opcode::Add:
    case Opcode::Sub:
    case Opcode::Mul:
    case Opcode::Div:
    case Opcode::Rem:
    case Opcode::Neg: return box(typedArithmetic());
    case Opcode::CallRuntime: return box(typedRuntimeCall());
    case Opcode::GetItem: return useField(Opcode::GetField);
    case Opcode::SetItem: return useField(Opcode::SetField);
    default:
      if (isComparison(instruction_.opcode))
        specialiseComparison();
    }
  }

private:
  void box(Value* typed) {
    if (typed)
      rewriter_.become(Opcode::Convert, typed);
  }

  bool both(Kinds kinds) const { return left_.is(kinds) && right_.is(kinds); }

  Value* unboxed(const Operand& operand, const Type* type) {
    constexpr Attributes numeric = Attributes::Unbox | Attributes::Numeric;
    if (type->isBig()) {
      Value* big = rewriter_.convert(operand.value, type,
                                     operand.is(Kinds::Integer) ? Attributes::Unbox : numeric);
      claimRange(*big, operand.facts.wholes(), module_);
      return big;
    }
    if (type->isString() || operand.is(Kinds::Float))
      return rewriter_.convert(operand.value, type, Attributes::Unbox);
    if (operand.is(Kinds::Whole))
      return rewriter_.convert(unboxed(operand, types_.bigInteger()), type);
    return rewriter_.convert(operand.value, type,
                             operand.is(Kinds::FloatBits) ? numeric : Attributes::None);
  }

  llvm::SmallVector<Value*, 2> operandsAs(const Type* type) {
    llvm::SmallVector<Value*, 2> operands = {unboxed(left_, type)};
    if (instruction_.operands.size() > 1)
      operands.push_back(unboxed(right_, type));
    return operands;
  }

  Value* compute(Opcode opcode, const Type* type) {
    bool isFloored = type->isBig() && (opcode == Opcode::Div || opcode == Opcode::Rem);
    return rewriter_.add(opcode, type, operandsAs(type),
                         isFloored ? Attributes::Floored : Attributes::None);
  }

  /// The operand's text, after `start` if there is one.
  Value* append(Value* start, const Operand& operand) {
    const Type* string = types_.string();
    const Type* type = operand.is(Kinds::String)  ? string
                       : operand.is(Kinds::Float) ? types_.f64()
                                                  : types_.bigInteger();
    if (!start && type == string)
      return unboxed(operand, type);
    if (!start)
      start = rewriter_.add(Opcode::Zero, string, {});
    return rewriter_.add(Opcode::Append, string, {start, unboxed(operand, type)},
                         type->isFloat() ? Attributes::Pointed : Attributes::None);
  }

  Value* typedArithmetic() {
    Opcode opcode = instruction_.opcode;
    if (opcode == Opcode::Add && (left_.is(Kinds::String) || right_.is(Kinds::String)))
      return left_.hasOneTextForm() && right_.hasOneTextForm()
                 ? append(append(nullptr, left_), right_)
                 : nullptr;
    if (both(Kinds::Numeric) && (left_.is(Kinds::Float) || right_.is(Kinds::Float)))
      return opcode == Opcode::Rem ? nullptr : compute(opcode, types_.f64());
    bool mayGiveFloat = overlaps(facts_.of(&instruction_).others, Kinds::Float);
    return both(Kinds::Whole) && !mayGiveFloat ? compute(opcode, types_.bigInteger()) : nullptr;
  }

  Value* typedRuntimeCall() {
    const Type* big = types_.bigInteger();
    switch (instruction_.runtimeFunction().id()) {
    case RuntimeId::dynamic_quotient:
      return both(Kinds::Integer) ? compute(Opcode::Div, big) : nullptr;
    case RuntimeId::dynamic_sqrt:
      return both(Kinds::Number) ? compute(Opcode::Sqrt, types_.f64()) : nullptr;
    case RuntimeId::dynamic_float:
      return both(Kinds::Number) ? unboxed(left_, types_.f64()) : nullptr;
    case RuntimeId::dynamic_integer:
      if (both(Kinds::Float))
        return rewriter_.convert(unboxed(left_, types_.f64()), big, Attributes::Checked);
      return both(Kinds::Integer) ? unboxed(left_, big) : nullptr;
    case RuntimeId::dynamic_text: return left_.hasOneTextForm() ? append(nullptr, left_) : nullptr;
    default: return nullptr;
    }
  }

  void specialiseComparison() {
    if (both(Kinds::Integer))
      instruction_.operands = operandsAs(types_.bigInteger());
    else if (both(Kinds::String))
      instruction_.operands = operandsAs(types_.string());
    else if (left_.isExactAsFloat() && right_.isExactAsFloat())
      instruction_.operands = operandsAs(types_.f64());
  }

  void useField(Opcode opcode) {
    std::optional<ItemPosition> position = facts_.positionOfItem(instruction_);
    if (position &&
        (position->isCertain || facts_.of(instruction_.operands[1]).isAlways(Kinds::String)))
      rewriter_.become(opcode, instruction_.operands,
                       position->isCertain ? Attributes::Present : Attributes::None,
                       FieldIndex{position->index});
  }

  Instruction& instruction_;
  Rewriter& rewriter_;
  const ValueFacts& facts_;
  Module& module_;
  TypeTable& types_;
  /// The same, for a unary operation.
  Operand left_;
  Operand right_;
};

} // namespace

Changed specialiseDynamic(Module& module, Analyses& analyses) {
  if (!module.usesDynamicValues())
    return Changed::None;
  const ValueFacts& facts = analyses.valueFacts();
  recordFacts(module, facts);
  TypeTable& types = module.types;
  forEachFunction(module, [&](Function& function) {
    rewriteInstructions(function, [&](Instruction& instruction, Rewriter& rewriter) {
      if (!instruction.operands.empty() && instruction.operands[0]->type->isDynamic())
        Specialiser(instruction, rewriter, facts, module).run();
    });
  });
  return changeTypes(module, facts, [&](const Type* type, const Facts& known) {
    if (!type->isDynamic())
      return type;
    return known.isAlways(Kinds::Integer)  ? types.bigInteger()
           : known.isAlways(Kinds::Float)  ? types.f64()
           : known.isAlways(Kinds::String) ? types.string()
           : known.isAlways(Kinds::Bool)   ? types.boolean()
                                           : type;
  });
}

} // namespace tutti::ir
