// The natural loops of a function, and how they nest. An edge to a block that dominates its source
// is a back edge; the loop is that block and all that reach the edge without passing through it.
#pragma once

#include "ir/analysis/dominators.h"

#include <llvm/ADT/SmallPtrSet.h>

#include <memory>

namespace tutti::ir {

struct Loop {
  /// The only block that is entered from outside. It dominates the others.
  Block* header = nullptr;
  /// In reverse post-order, so the header is first. Those of inner loops are included.
  std::vector<Block*> blocks;
  /// The blocks with an edge back to the header, each once.
  llvm::SmallVector<Block*, 1> latches;
  /// Null for an outermost loop.
  Loop* parent = nullptr;
  /// In the order of their headers in `blocks`.
  llvm::SmallVector<Loop*, 2> children;

  bool contains(const Block* block) const { return members_.contains(block); }

private:
  friend class LoopTree;
  llvm::SmallPtrSet<const Block*, 8> members_;
};

/// A cycle that can be entered at two blocks is irreducible, and is no loop here. So a block that
/// is in no loop may still run twice, and a loop without children may still have a cycle within it.
/// `blocksOutsideLoops` counts every cycle.
class LoopTree {
public:
  LoopTree(const Function& function, const Dominators& dominators);

  /// Every loop, each before the one around it.
  llvm::ArrayRef<Loop*> innermostFirst() const { return innermostFirst_; }
  /// The innermost loop around the block. Null if there is none, or the block is newer than this.
  Loop* loopOf(const Block* block) const {
    return block->id < loopOf_.size() ? loopOf_[block->id] : nullptr;
  }
  /// Whether every cycle passes through the header of a loop that contains all of it.
  bool isReducible() const { return isReducible_; }

private:
  void findBody(Loop& loop, const Dominators& dominators);

  std::vector<std::unique_ptr<Loop>> storage_;
  std::vector<Loop*> innermostFirst_;
  /// By block id.
  std::vector<Loop*> loopOf_;
  bool isReducible_ = true;
};

} // namespace tutti::ir
