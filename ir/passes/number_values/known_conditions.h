// What the branches and claims that dominate a place show there: whether a condition holds, and
// which kinds a dynamic value may have.
#pragma once

#include "ir/core/function.h"

namespace tutti::ir {

/// An `assume` is the same value as its operand. The pass keeps one from being another's operand.
inline Value* withoutAssume(Value* value) {
  const Instruction* assumption = value->asResultOf(Opcode::Assume);
  return assumption ? assumption->operands[0] : value;
}

class KnownConditions {
public:
  explicit KnownConditions(const Function& function) : known_(function.valueCount()) {}

  /// Closing a scope forgets all that was learnt since it was opened.
  void openScope() { scopeStarts_.push_back(undoLog_.size()); }
  void closeScope();

  void learnCondition(Value* condition, bool holds) { learnCondition(condition, holds, 0); }
  void learnKinds(Value* dynamic, Kinds kinds);

  std::optional<bool> truthOf(Value* condition) const;

private:
  struct Known {
    Kinds kinds = Kinds::Any;
    std::optional<bool> truth;
  };

  void learnCondition(Value* condition, bool holds, unsigned depth);
  Known& change(Value* value);

  /// By the id of a value that is no `assume`.
  std::vector<Known> known_;
  std::vector<std::pair<uint32_t, Known>> undoLog_;
  std::vector<size_t> scopeStarts_;
};

} // namespace tutti::ir
