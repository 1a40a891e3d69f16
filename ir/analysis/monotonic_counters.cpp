// A counter never rises if all that comes round the loop to it is the counter itself, less steps
// that are not negative and do not wrap. The same goes for one that never falls.
#include "ir/analysis/monotonic_counters.h"

namespace tutti::ir {
namespace {

/// For one counter. It keeps the time linear, and allows for a step in each arm of a few `if`s.
constexpr size_t mostValuesFollowed = 24;

} // namespace

MonotonicCounters::MonotonicCounters(const Function& function, const Dominators& dominators,
                                     const ValueFacts& facts)
    : dominators_(dominators), facts_(facts), arguments_(function.valueCount()) {
  for (const Block* block : function.blocks())
    for (const Edge& edge : block->edges())
      for (auto [argument, parameter] : llvm::zip(edge.arguments, edge.target->parameters))
        if (parameter->type->isInteger())
          arguments_[parameter->id].push_back(argument);
}

llvm::SmallVector<MonotonicCounter> MonotonicCounters::of(const Block& header) const {
  auto entersLoop = [&](const Block* source) { return !dominators_.dominates(&header, source); };
  llvm::ArrayRef<Block*> sources = dominators_.predecessors(&header);
  if (sources.size() < 2 || llvm::count_if(sources, entersLoop) != 1)
    return {};
  const Edge& entering = *llvm::find_if(dominators_.parent(&header)->edges(),
                                        [&](const Edge& edge) { return edge.target == &header; });
  llvm::SmallVector<MonotonicCounter> counters;
  for (auto [start, parameter] : llvm::zip(entering.arguments, header.parameters))
    for (Opcode relation : {Opcode::Le, Opcode::Ge})
      if (parameter->type->isInteger() && movesOneWay(parameter, relation, start))
        counters.push_back({parameter, relation, start});
  return counters;
}

/// By induction, `relation` holds between `start` and every value that this reaches.
bool MonotonicCounters::movesOneWay(const Value* counter, Opcode relation,
                                    const Value* start) const {
  llvm::SmallVector<const Value*, mostValuesFollowed> reached = {counter};
  for (size_t next = 0; next < reached.size(); ++next) {
    const Instruction* step = reached[next]->asInstruction();
    const Value* before = step ? steppedFrom(*step, relation) : nullptr;
    llvm::ArrayRef<const Value*> sources = arguments_[reached[next]->id];
    if (before)
      sources = before;
    if (sources.empty() || reached.size() + sources.size() > mostValuesFollowed)
      return false;
    for (const Value* source : sources)
      if (source != start && !llvm::is_contained(reached, source))
        reached.push_back(source);
  }
  return true;
}

/// The operand for which `step relation operand` holds, or null.
const Value* MonotonicCounters::steppedFrom(const Instruction& step, Opcode relation) const {
  if (step.opcode != Opcode::Add && step.opcode != Opcode::Sub)
    return nullptr;
  // The counter comes first, unless the amount is a constant in front of it.
  size_t amountIndex = step.opcode == Opcode::Add && step.operands[0]->asConstant() ? 0 : 1;
  Range amount = facts_.ofOperand(step, amountIndex).integers;
  Range exact = RangeDomain::arithmetic(step.opcode, step.attributes,
                                        facts_.ofOperand(step, 1 - amountIndex).integers, amount);
  bool adds = step.opcode == Opcode::Add;
  bool hasRightSign = adds == (relation == Opcode::Ge) ? amount.low() >= 0 : amount.high() <= 0;
  return hasRightSign && !mayWrap(step, exact) ? step.operands[1 - amountIndex] : nullptr;
}

} // namespace tutti::ir
