// The results that have been computed on every way to a place, and that are still right there.
#pragma once

#include "ir/analysis/loops.h"

#include <llvm/ADT/ScopedHashTable.h>

#include <deque>

namespace tutti::ir {

/// It is shown a function's blocks in the order of a `LiveWalk`.
class AvailableValues {
public:
  /// `loop` is the one whose header the block is, or null.
  void enter(const Block& block, const Loop* loop);
  /// After the last instruction of the block that was entered last.
  void finishBlock();
  void leave() { scopes_.pop_back(); }

  /// An earlier instruction that has passed the same checks, and has the same result; or null.
  Instruction* find(Instruction& instruction) const;
  /// For each instruction that stays. Its operands must not change after this.
  void add(Instruction& instruction);

private:
  /// Compares what instructions compute, and ignores the claims about their results.
  struct SameComputation : llvm::DenseMapInfo<Instruction*> {
    static unsigned getHashValue(const Instruction* instruction);
    static bool isEqual(const Instruction* left, const Instruction* right);
  };

  struct Result {
    Instruction* instruction = nullptr;
    /// How many writers there were just after it.
    size_t writersBefore = 0;
  };

  void addIfWriter(const Instruction& instruction);

  llvm::ScopedHashTable<Instruction*, Result, SameComputation> results_;
  std::deque<decltype(results_)::ScopeTy> scopes_;
  /// Each write that can run between an instruction and one that it dominates lies between them.
  std::vector<const Instruction*> writers_;
  const Block* block_ = nullptr;
  size_t writersBeforeBlock_ = 0;
};

} // namespace tutti::ir
