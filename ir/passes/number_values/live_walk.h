// A walk of the dominator tree that a function will have once the branches that the walk decides
// are folded. So where a folded guard leaves a join with one way in, all that is known on that way
// is known after the join, without a second walk.
#pragma once

#include "ir/analysis/loops.h"

namespace tutti::ir {

class LiveWalk {
public:
  /// An edge that may be taken, and is no back edge.
  struct Entrance {
    const Instruction* terminator;
    const Edge* edge;
  };

  class Visitor {
  public:
    virtual ~Visitor() = default;
    /// Comes after the sources of all its entrances. It may take edges from the block's terminator.
    virtual void enter(Block& block, llvm::ArrayRef<Entrance> entrances) = 0;
    /// Leaves the innermost block, which has dominated all that were entered meanwhile.
    virtual void leave() = 0;
  };

  /// The function is reducible, and all its blocks are reachable.
  LiveWalk(const Function& function, const LoopTree& loops);

  /// Skips the blocks that lose all their entrances.
  void run(Visitor& visitor);

private:
  struct Arrivals {
    /// The edges, other than back edges, that are not yet known to be entrances or to be dead.
    unsigned undecided = 0;
    /// How many blocks had been entered when the first entrance was found.
    unsigned firstTime = 0;
    llvm::SmallVector<Entrance, 1> entrances;
  };

  /// A block that has been entered and not left.
  struct Scope {
    unsigned time;
    llvm::SmallVector<Block*, 2> waitingChildren = {};
  };

  llvm::SmallVector<Block*, 2> forwardTargets(const Block& source) const;
  bool isBackEdge(const Block& source, const Edge& edge) const;
  void enter(Block& block, Visitor& visitor);
  void decideEdgesTo(llvm::SmallVector<Block*, 2> targets);

  const Function& function_;
  const LoopTree& loops_;
  /// By block id.
  std::vector<Arrivals> arrivals_;
  std::vector<Scope> scopes_;
  unsigned time_ = 0;
};

} // namespace tutti::ir
