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
  bool dominates(const Block* above, const Block* below) const {
    return above == below ? isReachable(above) : strictlyDominates(above, below);
  }
  /// The closest strict dominator. Null for the entry, and for an unreachable block.
  Block* parent(const Block* block) const { return nodes_[block->id].parent; }
  /// The blocks whose closest strict dominator is `block`.
  llvm::ArrayRef<Block*> children(const Block* block) const { return nodes_[block->id].children; }
  /// Where the block's dominance ends: the places at which its values meet others.
  llvm::ArrayRef<Block*> frontier(const Block* block) const { return nodes_[block->id].frontier; }
  /// The source of each edge to the block, if it is reachable. Both edges of a branch are listed.
  llvm::ArrayRef<Block*> predecessors(const Block* block) const {
    return nodes_[block->id].predecessors;
  }

  /// Enters each reachable block, then its children in the function's order, and then leaves it.
  void walk(llvm::function_ref<void(Block&)> enter, llvm::function_ref<void(Block&)> leave) const;

private:
  struct Node {
    Block* parent = nullptr;
    /// When a walk of the dominator tree enters and leaves the block.
    unsigned enter = 0;
    unsigned leave = 0;
    llvm::SmallVector<Block*, 2> children;
    llvm::SmallVector<Block*, 1> frontier;
    llvm::SmallVector<Block*, 2> predecessors;
  };

  Block* entry_;
  std::vector<Node> nodes_;
};

} // namespace tutti::ir
