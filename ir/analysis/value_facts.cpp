// Answers questions from the solution of the constraints that ConstraintBuilder has made.
#include "ir/analysis/value_facts.h"

#include "ir/analysis/constraint_builder.h"

namespace tutti::ir {

ValueFacts::ValueFacts(const Module& module, Analyses& analyses)
    : domain_(solver_), escaped_(findEscapedSymbols(module)),
      assignedFirst_(findGlobalsAssignedFirst(module)) {
  ConstraintBuilder(*this).build(module, analyses);
  solver_.solve();
}

Facts ValueFacts::ofHolder(Holder holder) const {
  auto found = nodes_.find(holder);
  return found == nodes_.end() ? Facts{} : domain_.factsOf(found->second);
}

Facts ValueFacts::ofOperand(const Instruction& instruction, size_t index) const {
  const Value* operand = instruction.operands[index];
  auto found = refinedOperands_.find({&instruction, operand});
  return found == refinedOperands_.end() ? of(operand) : domain_.factsOf(found->second);
}

llvm::SmallVector<Facts> ValueFacts::ofItems(const Value* container) const {
  llvm::SmallVector<Facts> items;
  if (auto found = nodes_.find(container); found != nodes_.end())
    for (Node item : domain_.pointsTo().itemsOf(found->second, maxLiteralOperands))
      items.push_back(domain_.factsOf(item));
  return items;
}

bool ValueFacts::mayAlias(const Value* first, const Value* second) const {
  return !nodes_.contains(first) || !nodes_.contains(second) ||
         domain_.pointsTo().mayAlias(nodes_.lookup(first), nodes_.lookup(second));
}

std::optional<ItemPosition> ValueFacts::positionOfItem(const Instruction& access) const {
  std::optional<ItemKey> key = keyOf(access.operands[1]);
  auto container = nodes_.find(access.operands[0]);
  return key && container != nodes_.end() ? domain_.pointsTo().positionOf(container->second, *key)
                                          : std::nullopt;
}

} // namespace tutti::ir
