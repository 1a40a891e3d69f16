// Infers, over the whole program, the range of each integer and the kinds of each dynamic value.
// It follows values through blocks, calls, globals, small structs, lists and hashes, and learns
// from branches and index checks. All calls of a function share one answer.
#pragma once

#include "ir/analysis/domains/product_domain.h"
#include "ir/analysis/symbol_uses.h"

#include <llvm/ADT/DenseSet.h>

namespace tutti::ir {

class Analyses;

/// A pass may change instructions while it asks, but must ask about each before it changes that.
class ValueFacts {
public:
  /// Passes ask `Analyses` for this, which then also lends it the dominators that it has.
  ValueFacts(const Module& module, Analyses& analyses);

  // These are empty for a type without facts, and for what the analysis has not seen.
  Facts of(const Value* value) const { return ofHolder(value); }
  Facts ofResult(const Function* function) const { return ofHolder(function); }
  Facts of(const Global* global) const { return ofHolder(global); }
  /// Takes into account the branches and checks that lead to the instruction.
  Facts ofOperand(const Instruction& instruction, size_t index) const;
  /// What its lists and hashes hold under computed keys, and under their first constant ones.
  llvm::SmallVector<Facts> ofItems(const Value* container) const;

  /// Whether they may be one list or hash. True of values that the analysis has not seen.
  bool mayAlias(const Value* first, const Value* second) const;
  /// For a `get_item` or `set_item` whose key is constant.
  std::optional<ItemPosition> positionOfItem(const Instruction& access) const;

  /// Whether the analysis sees every call of the function, or every access of the global.
  bool seesAllUses(Symbol symbol) const { return !escaped_.contains(symbol); }
  /// Whether the global's facts leave out the zero that it starts with.
  bool isAssignedFirst(const Global* global) const { return assignedFirst_.contains(global); }

private:
  friend class ConstraintBuilder;
  /// What has facts. A function stands for its result.
  using Holder = llvm::PointerUnion<const Value*, const Global*, const Function*>;

  Facts ofHolder(Holder holder) const;

  Solver solver_;
  ProductDomain domain_;
  /// A struct has one for each field, in a row.
  llvm::DenseMap<Holder, Node> nodes_;
  llvm::DenseMap<std::pair<const Instruction*, const Value*>, Node> refinedOperands_;
  llvm::DenseSet<Symbol> escaped_;
  llvm::DenseSet<const Global*> assignedFirst_;
};

} // namespace tutti::ir
