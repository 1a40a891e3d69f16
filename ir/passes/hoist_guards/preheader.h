// Builds the guards before a loop, and the values that they test. Each question is answered by a
// recipe, which adds nothing until it is called, so the guards of a plan that fails halfway cost
// nothing.
#pragma once

#include "ir/analysis/aliasing.h"
#include "ir/analysis/induction.h"
#include "ir/core/builder.h"

#include <llvm/ADT/DenseSet.h>

#include <functional>

namespace tutti::ir {

/// Adds a value to the preheader, after the guards that make computing it safe. It is empty if
/// there is no way to.
using Recipe = std::function<Value*()>;

class Preheader {
public:
  /// `entry` is the only edge into the loop. `isOverwritten` says whether the loop can change what
  /// one of its reads gives. The loop changes no list's length and no hash's keys.
  Preheader(const Loop& loop, const Dominators& dominators, const Edge& entry, Builder& builder,
            std::function<bool(const Instruction&)> isOverwritten);

  /// Call it before each of the next two.
  void startSearch() { searchSteps_ = 0; }
  /// Guards that a `get_item` or `set_item` stays within one list in every iteration. Gives the
  /// list.
  Recipe guardBounds(const Instruction& access, const Block* block);
  /// Guards that a `get_field` or `set_field` finds its key in one hash. Gives the hash.
  Recipe guardShape(const Instruction& access);
  bool isDefinedInLoop(const Value* value) const { return definedInLoop_.contains(value); }
  /// Boxed or not.
  bool isHeaderParameter(const Value* value) const;

  /// Where a guard that fails leads.
  Block* fallback() const { return fallback_; }
  /// What stands for a value in the fast version, with what the guards have shown of it. If the
  /// loop computes that value, it no longer needs to. Null if the value stays.
  Value* replacementOf(const Value* value) const { return replacements_.lookup(value); }

private:
  enum class Side : uint8_t { Lower, Upper };
  static Side opposite(Side side) { return side == Side::Lower ? Side::Upper : Side::Lower; }

  // preheader.cpp
  /// A value that is the same in every iteration, and that the loop gets or reads.
  Recipe hoist(Value* value);
  Recipe hoistRead(Instruction& read);
  /// Calls the recipe the first time, and from then on gives the value's replacement.
  Recipe once(Value* value, Recipe recipe);
  Recipe guardKind(Value* dynamic, Kinds kind);
  /// Each distinct operation and guard is added once, however many accesses need it.
  Value* add(Opcode opcode, const Type* type, Value* left, Value* right);
  void require(Value* condition);
  Value* lengthOf(Value* list);
  /// Counts a step of the search, and says whether there have been too many.
  bool isExhausted() { return ++searchSteps_ > mostSearchSteps; }

  // bounds.cpp: these give unbounded integers
  /// What the integer is never below, or never above, when control is in the block.
  Recipe bound(Value* value, const Block* block, Side side);
  Recipe boundOfCounter(Value* counter, const Block* block, Side side);
  Recipe boundOfArithmetic(const Instruction& arithmetic, const Block* block, Side side);
  Recipe boundFromBranches(const Value* value, const Block* block, Side side);
  Recipe invariantInteger(Value* value);
  Recipe compute(Opcode opcode, Recipe left, Recipe right);
  Recipe notNegative(Recipe integer);
  Recipe constant(int64_t value);
  Value* guardModest(Value* original, Value* hoisted);
  Value* withoutBoxes(Value* value) const;

  /// For one access. It bounds the depth of the recursion and the time.
  static constexpr unsigned mostSearchSteps = 200;

  const Loop& loop_;
  const Dominators& dominators_;
  const Edge& entry_;
  Builder& builder_;
  TypeTable& types_;
  std::function<bool(const Instruction&)> isOverwritten_;
  Block* fallback_;
  llvm::DenseSet<const Value*> definedInLoop_;
  llvm::DenseMap<const Value*, Value*> replacements_;
  /// The unbounded integers for the values that have passed `guardModest`.
  llvm::DenseMap<const Value*, Value*> integers_;
  llvm::DenseMap<const Value*, Value*> lengths_;
  std::map<int64_t, Value*> constants_;
  llvm::DenseMap<std::tuple<Opcode, Value*, Value*>, Value*> operations_;
  llvm::DenseSet<const Value*> required_;
  unsigned searchSteps_ = 0;
};

} // namespace tutti::ir
