// Dominance: block A dominates block B if every path from the entry to B passes through A.
#pragma once

#include "ir/core/function.h"

namespace tutti::ir {

class Dominators {
public:
  explicit Dominators(const Function& function);

  bool isReachable(const Block* block) const { return nodes_[block->id].leave != 0; }
  /// False if either block is unreachable.
  bool strictlyDominates(const Block* above, const Block* below) const;
  /// The blocks whose closest strict dominator is `block`.
  llvm::ArrayRef<Block*> children(const Block* block) const { return nodes_[block->id].children; }
  /// Where the block's dominance ends: the places at which its values meet others.
  llvm::ArrayRef<Block*> frontier(const Block* block) const { return nodes_[block->id].frontier; }

private:
  struct Node {
    Block* parent = nullptr;
    /// When a walk of the dominator tree enters and leaves the block.
    unsigned enter = 0;
    unsigned leave = 0;
    llvm::SmallVector<Block*, 2> children;
    llvm::SmallVector<Block*, 1> frontier;
  };

  std::vector<Node> nodes_;
};

} // namespace tutti::ir
