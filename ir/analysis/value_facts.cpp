// Answers questions from the solved graph, which fact_rules.cpp builds.
#include "ir/analysis/value_facts.h"

namespace tutti::ir {

using Key = FactGraph::Key;

ValueFacts::ValueFacts(const Module& module) {
  buildGraph(module);
  graph_.solve();
}

std::optional<Key> ValueFacts::keyOf(const Value* value) {
  const Constant* constant = value->asConstant();
  if (const auto* text = std::get_if<llvm::StringRef>(constant))
    return Key{text->data(), -1};
  const auto* index = std::get_if<llvm::APInt>(constant);
  if (index && index->getBitWidth() > 1 && index->isNonNegative() && index->isIntN(32))
    return Key{nullptr, index->getSExtValue()};
  return std::nullopt;
}

Facts ValueFacts::ofHolder(Holder holder) const {
  auto found = nodes_.find(holder);
  return found == nodes_.end() ? Facts{} : graph_.factsOf(found->second);
}

Facts ValueFacts::ofOperand(const Instruction& instruction, size_t index) const {
  const Value* operand = instruction.operands[index];
  auto found = refinedOperands_.find({&instruction, operand});
  return found == refinedOperands_.end() ? of(operand) : graph_.factsOf(found->second);
}

llvm::SmallVector<Facts> ValueFacts::ofItems(const Value* container) const {
  auto found = nodes_.find(container);
  return found == nodes_.end() ? llvm::SmallVector<Facts>() : graph_.factsOfItems(found->second);
}

std::optional<FactGraph::Position> ValueFacts::positionOfItem(const Instruction& access) const {
  std::optional<Key> key = keyOf(access.operands[1]);
  auto container = nodes_.find(access.operands[0]);
  return key && container != nodes_.end() ? graph_.positionOf(container->second, *key)
                                          : std::nullopt;
}

} // namespace tutti::ir
