// Follows what the back edges pass, through sums and merges, until every way leads to the
// parameter.
#include "ir/analysis/induction.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/SetVector.h>

namespace tutti::ir {

static bool mayBeUnbounded(const Value* value) {
  return value->type->isBig() || value->type->isDynamic();
}

Value* reboxedOperand(const Value* value) {
  const Instruction* conversion = value->asResultOf(Opcode::Convert);
  return conversion && mayBeUnbounded(value) && mayBeUnbounded(conversion->operands[0])
             ? conversion->operands[0]
             : nullptr;
}

const llvm::APInt* integerConstant(const Value* value) {
  const auto* integer = std::get_if<llvm::APInt>(value->asConstant());
  return integer && mayBeUnbounded(value) && integer->getBitWidth() > 1 ? integer : nullptr;
}

std::optional<Induction> findInduction(const Value* parameter, const Loop& loop,
                                       llvm::function_ref<bool(Value*)> isInvariant) {
  if (!mayBeUnbounded(parameter))
    return std::nullopt;
  llvm::DenseMap<const Value*, llvm::SmallVector<Value*, 2>> incoming;
  for (const Block* block : loop.blocks)
    for (const Edge& edge : block->edges())
      for (auto [argument, target] : llvm::zip(edge.arguments, edge.target->parameters))
        if (edge.target == loop.header ? target == parameter : loop.contains(edge.target))
          incoming[target].push_back(argument);

  Induction induction;
  bool rises = false;
  bool falls = false;
  llvm::SmallSetVector<const Value*, 8> met;
  met.insert(parameter);
  for (size_t next = 0; next < met.size(); ++next) {
    const Value* value = met[next];
    const Instruction* sum = value->asInstruction();
    if (auto merge = incoming.find(value); merge != incoming.end()) {
      met.insert(merge->second.begin(), merge->second.end());
    } else if (const Value* operand = reboxedOperand(value)) {
      met.insert(operand);
    } else if (sum && (sum->opcode == Opcode::Add || sum->opcode == Opcode::Sub)) {
      bool isSwapped = sum->opcode == Opcode::Add && !isInvariant(sum->operands[1]);
      Value* step = sum->operands[!isSwapped];
      if (!isInvariant(step))
        return std::nullopt;
      const llvm::APInt* constant = integerConstant(step);
      if (!constant)
        induction.steps.push_back(step);
      bool isNegative = constant && constant->isNegative();
      bool goesUp = sum->opcode == Opcode::Add ? !isNegative : isNegative;
      rises |= goesUp;
      falls |= !goesUp;
      met.insert(sum->operands[isSwapped]);
    } else {
      return std::nullopt;
    }
  }
  induction.isIncreasing = !falls;
  return rises && falls ? std::nullopt : std::optional(induction);
}

} // namespace tutti::ir
