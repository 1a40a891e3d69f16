// Looks through negations. thread-conditions has already turned `and` and `or` into branches.
#include "ir/analysis/conditions.h"

namespace tutti::ir {

std::optional<Condition> conditionOnEdge(const Instruction& terminator, const Edge& edge) {
  if (terminator.opcode != Opcode::Branch)
    return std::nullopt;
  const Value* tested = terminator.operands[0];
  bool holds = &edge == terminator.edges.begin();
  while (const Instruction* negation = tested->asResultOf(Opcode::Not)) {
    tested = negation->operands[0];
    holds = !holds;
  }
  if (const Instruction* test = tested->asInstruction())
    return Condition{test, holds};
  return std::nullopt;
}

std::optional<Condition> conditionOnEntry(const Block& block, const Dominators& dominators) {
  const Block* parent = dominators.parent(&block);
  if (parent && dominators.predecessors(&block).size() == 1)
    for (const Edge& edge : parent->edges())
      if (edge.target == &block)
        return conditionOnEdge(*parent->instructions.back(), edge);
  return std::nullopt;
}

} // namespace tutti::ir
