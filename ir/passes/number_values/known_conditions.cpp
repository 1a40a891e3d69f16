// All of this is about values, which never change, so no write can make it false.
#include "ir/passes/number_values/known_conditions.h"

namespace tutti::ir {

/// How far `and`, `or` and `not` are taken apart, so that a branch takes constant time. The
/// conditions of guards are at most two deep.
constexpr unsigned deepestCondition = 3;

void KnownConditions::closeScope() {
  for (; undoLog_.size() > scopeStarts_.back(); undoLog_.pop_back())
    known_[undoLog_.back().first] = undoLog_.back().second;
  scopeStarts_.pop_back();
}

KnownConditions::Known& KnownConditions::change(Value* value) {
  uint32_t id = withoutAssume(value)->id;
  undoLog_.emplace_back(id, known_[id]);
  return known_[id];
}

void KnownConditions::learnKinds(Value* dynamic, Kinds kinds) { change(dynamic).kinds &= kinds; }

void KnownConditions::learnCondition(Value* condition, bool holds, unsigned depth) {
  change(condition).truth = holds;
  const Instruction* test = withoutAssume(condition)->asInstruction();
  if (!test || depth == deepestCondition)
    return;
  if (test->opcode == Opcode::IsKind)
    learnKinds(test->operands[0], holds ? test->testedKinds() : ~test->testedKinds());
  else if (test->opcode == Opcode::Not)
    learnCondition(test->operands[0], !holds, depth + 1);
  else if (test->opcode == (holds ? Opcode::And : Opcode::Or))
    for (Value* part : test->operands)
      learnCondition(part, holds, depth + 1);
}

std::optional<bool> KnownConditions::truthOf(Value* condition) const {
  condition = withoutAssume(condition);
  if (const auto* constant = std::get_if<llvm::APInt>(condition->asConstant()))
    return !constant->isZero();
  if (condition->asResultOf(Opcode::Zero))
    return false;
  if (const Instruction* test = condition->asResultOf(Opcode::IsKind)) {
    Value* tested = withoutAssume(test->operands[0]);
    Kinds kinds = tested->kinds & known_[tested->id].kinds;
    if (isWithin(kinds, test->testedKinds()) || !overlaps(kinds, test->testedKinds()))
      return overlaps(kinds, test->testedKinds());
  }
  return known_[condition->id].truth;
}

} // namespace tutti::ir
