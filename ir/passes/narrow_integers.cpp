// Uses the ranges of integers, and the order between them. Unbounded ones that always fit a word
// become `i64`, wide ones are computed in the narrowest type that holds them, arithmetic that
// cannot overflow loses its check, so does an index that is always in bounds, and a division of
// numbers without a sign becomes the cheaper unsigned one.
//
//   %1: big = rem.floored %0, 1000           %1: big = rem.floored %0, 1000
//   %2: big = mul %1, %1           becomes   %a: i64 = convert.lossless %1
//                                            %b: i64 = mul.no_overflow %a, %a
//                                            %2: big = convert.lossless %b
#include "ir/analysis/order_facts.h"
#include "ir/core/for_each_function.h"
#include "ir/passes/passes.h"
#include "ir/transform/change_types.h"
#include "ir/transform/record_facts.h"
#include "ir/transform/rewriting.h"

namespace tutti::ir {
namespace {

/// For one instruction.
class Narrower {
public:
  Narrower(Instruction& instruction, Rewriter& rewriter, const ValueFacts& facts,
           const OrderFacts& order, Module& module)
      : instruction_(instruction), rewriter_(rewriter), order_(order), module_(module),
        types_(module.types), result_(facts.of(&instruction).integers),
        left_(facts.ofOperand(instruction, 0).integers),
        right_(facts.ofOperand(instruction, instruction.operands.size() - 1).integers) {}

  void run() {
    const Type* type = instruction_.type;
    switch (instruction_.opcode) {
    case Opcode::Add:
    case Opcode::Sub:
    case Opcode::Mul:
    case Opcode::Neg:
    case Opcode::Div:
    case Opcode::Rem:
    case Opcode::Pow:
      if (type->isBig())
        narrowArithmetic();
      else if (type->isInteger())
        simplifyArithmetic();
      return;
    case Opcode::Convert: return narrowConversion();
    case Opcode::Print:
    case Opcode::Append:
      if (instruction_.operands.back()->type->isBig() && fitsWord(right_))
        instruction_.operands.back() = asWord(instruction_.operands.back(), right_);
      return;
    case Opcode::CheckIndex:
    case Opcode::CheckBounds:
      if (order_.isInBounds(instruction_))
        instruction_.attributes = Attributes::InBounds;
      return;
    default:
      if (isComparison(instruction_.opcode) && instruction_.operands[0]->type->isBig() &&
          fitsWord(left_) && fitsWord(right_))
        instruction_.operands = operandsAsWords();
    }
  }

private:
  static bool isKnownIn(Range range, Range allowed) {
    return !range.isEmpty() && range.isWithin(allowed);
  }
  bool fitsWord(Range range) const { return isKnownIn(range, rangeOfType(types_.i64())); }

  Value* asWord(Value* big, Range range) {
    Value* word = rewriter_.convert(big, types_.i64(),
                                    range.isWithin(smallIntegerRange()) ? Attributes::Lossless
                                                                        : Attributes::Checked);
    claimRange(*word, range, module_);
    return word;
  }

  llvm::SmallVector<Value*, 2> operandsAsWords() {
    llvm::SmallVector<Value*, 2> words = {asWord(instruction_.operands[0], left_)};
    if (instruction_.operands.size() > 1)
      words.push_back(asWord(instruction_.operands[1], right_));
    return words;
  }

  bool divides() const {
    return instruction_.opcode == Opcode::Div || instruction_.opcode == Opcode::Rem;
  }

  /// Null if an operand may be negative.
  Value* unsignedDivision(llvm::ArrayRef<Value*> operands) {
    if (!divides() || !operands[0]->type->isSigned() || operands[0]->type->bits() < 32 ||
        !isKnownIn(left_ | right_, Range::ofBits(64, false)))
      return nullptr;
    const Type* type =
        types_.integer((left_ | right_).isWithin(Range::ofBits(32, false)) ? 32 : 64, false);
    Value* dividend = rewriter_.convert(operands[0], type, Attributes::Lossless);
    return rewriter_.add(instruction_.opcode, type,
                         {dividend, rewriter_.convert(operands[1], type, Attributes::Lossless)});
  }

  void narrowArithmetic() {
    Opcode opcode = instruction_.opcode;
    if (!fitsWord(left_) || !fitsWord(right_) || !fitsWord(result_) ||
        (opcode == Opcode::Pow && right_.low() < 0))
      return;
    llvm::SmallVector<Value*, 2> words = operandsAsWords();
    Value* word = unsignedDivision(words);
    if (!word)
      word =
          rewriter_.add(opcode, types_.i64(), words,
                        opcode == Opcode::Rem ? instruction_.attributes
                                              : instruction_.attributes | Attributes::NoOverflow);
    rewriter_.become(Opcode::Convert, rewriter_.convert(word, types_.i64()),
                     result_.isWithin(smallIntegerRange()) ? Attributes::Lossless
                                                           : Attributes::None);
  }

  void simplifyArithmetic() {
    if (left_.isEmpty() || right_.isEmpty() || instruction_.opcode == Opcode::Pow)
      return;
    if (Value* result = unsignedDivision(instruction_.operands))
      rewriter_.become(Opcode::Convert, result);
    else if (const Type* narrower = narrowerWideType())
      computeIn(narrower);
    else if (!divides() && cannotOverflow())
      instruction_.attributes = Attributes::NoOverflow;
  }

  /// For a wide operation: the narrowest type that holds its operands and its result, if there is
  /// one below its own. Had the result wrapped, its range would be the whole type.
  const Type* narrowerWideType() const {
    for (unsigned bits = 64; bits < instruction_.type->bits(); bits *= 2)
      if (!result_.isEmpty() &&
          (left_ | right_ | result_).isWithin(Range::ofBits(bits, /*isSigned=*/true)))
        return types_.integer(bits, /*isSigned=*/true);
    return nullptr;
  }

  void computeIn(const Type* type) {
    llvm::SmallVector<Value*, 2> operands;
    for (Value* operand : instruction_.operands)
      operands.push_back(rewriter_.convert(operand, type, Attributes::Lossless));
    Attributes attributes = instruction_.attributes & ~Attributes::Checked;
    if (instruction_.opcode != Opcode::Rem)
      attributes |= Attributes::NoOverflow;
    rewriter_.become(Opcode::Convert,
                     rewriter_.add(instruction_.opcode, type, operands, attributes));
  }

  bool cannotOverflow() const {
    return order_.fitsType(instruction_) ||
           RangeDomain::arithmetic(instruction_.opcode, Attributes::None, left_, right_)
               .isWithin(rangeOfType(instruction_.type));
  }

  void narrowConversion() {
    Value*& operand = instruction_.operands[0];
    const Type* type = instruction_.type;
    if (operand->type->isBig() && type->isFloat() && fitsWord(left_))
      rewriter_.become(Opcode::Convert, asWord(operand, left_));
    else if (operand->type->isInteger() && (type->isBig() || type->isInteger()) &&
             isKnownIn(left_, type->isBig() ? smallIntegerRange() : rangeOfType(type)))
      instruction_.attributes = Attributes::Lossless;
  }

  Instruction& instruction_;
  Rewriter& rewriter_;
  const OrderFacts& order_;
  Module& module_;
  TypeTable& types_;
  // Empty for what is no integer.
  Range result_;
  Range left_;
  Range right_;
};

} // namespace

Changed narrowIntegers(Module& module, Analyses& analyses) {
  const ValueFacts& facts = analyses.valueFacts();
  recordFacts(module, facts);
  forEachFunction(module, [&](Function& function) {
    OrderFacts order(function, analyses.dominators(function), facts);
    rewriteInstructions(function, [&](Instruction& instruction, Rewriter& rewriter) {
      // What is behind a guard already works on words.
      if (!instruction.operands.empty() && !instruction.has(Attributes::Small))
        Narrower(instruction, rewriter, facts, order, module).run();
    });
  });
  return changeTypes(module, facts, [&](const Type* type, const Facts& known) {
    return type->isBig() && known.isAlways(smallIntegerRange()) ? module.types.i64() : type;
  });
}

} // namespace tutti::ir
