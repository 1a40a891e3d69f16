// Removes a conversion that undoes another, and converts constants.
//
//   %1: dyn = convert %0                  becomes    %3: f64 = neg %0
//   %2: f64 = convert.unbox %1
//   %3: f64 = neg %2
#include "ir/core/for_each_function.h"
#include "ir/core/typing_rules.h"
#include "ir/passes/passes.h"
#include "ir/transform/rewriting.h"

namespace tutti::ir {
namespace {

bool losesNothing(const Instruction& conversion) {
  const Type* source = conversion.operands[0]->type;
  return conversion.type->isDynamic() || (conversion.type->isBig() && source->isInteger()) ||
         (source->isBig() && conversion.has(Attributes::Lossless));
}

std::optional<Constant> convertedConstant(const Value* operand, const Type* type) {
  const Constant* constant = operand->asConstant();
  if (!constant || !(operand->type->isDynamic() || operand->type->isBig()))
    return std::nullopt;
  const auto* integer = std::get_if<llvm::APInt>(constant);
  if (integer && type->isInteger())
    return integer->isSignedIntN(type->bits()) ? std::optional(integer->sextOrTrunc(type->bits()))
                                               : std::nullopt;
  return !type->isDynamic() && isConstantOfType(*constant, type) ? std::optional(*constant)
                                                                 : std::nullopt;
}

void foldConversions(Function& function) {
  std::vector<Value*> replacements(function.valueCount());
  rewriteInstructions(function, [&](Instruction& instruction, Rewriter& rewriter) {
    instruction.forEachUse([&](Value*& use) {
      if (Value* replacement = replacements[use->id])
        use = replacement;
    });
    if (instruction.opcode != Opcode::Convert)
      return;
    const Value* operand = instruction.operands[0];
    if (std::optional<Constant> constant = convertedConstant(operand, instruction.type))
      return rewriter.become(Opcode::Const, {}, Attributes::None, *constant);
    const Instruction* earlier = operand->asResultOf(Opcode::Convert);
    if (earlier && losesNothing(*earlier) && earlier->operands[0]->type == instruction.type) {
      replacements[instruction.id] = earlier->operands[0];
      rewriter.remove();
    }
  });
}

} // namespace

Changed foldConversions(Module& module, Analyses& analyses) {
  forEachFunction(module, [&](Function& function) {
    // So that each value is met before its uses.
    analyses.invalidate(function, removeUnreachableBlocks(function));
    foldConversions(function);
  });
  return Changed::Instructions;
}

} // namespace tutti::ir
