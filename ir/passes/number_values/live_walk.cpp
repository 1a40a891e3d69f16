// A block waits until each edge to it is decided. Its parent is then the innermost block that has
// been open since its first entrance was found: that one dominates the sources of all of them.
#include "ir/passes/number_values/live_walk.h"

namespace tutti::ir {

LiveWalk::LiveWalk(const Function& function, const LoopTree& loops)
    : function_(function), loops_(loops), arrivals_(function.blockCount()) {
  for (const Block* block : function.blocks())
    for (const Block* target : forwardTargets(*block))
      ++arrivals_[target->id].undecided;
}

bool LiveWalk::isBackEdge(const Block& source, const Edge& edge) const {
  const Loop* loop = loops_.loopOf(edge.target);
  return loop && loop->header == edge.target && loop->contains(&source);
}

llvm::SmallVector<Block*, 2> LiveWalk::forwardTargets(const Block& source) const {
  llvm::SmallVector<Block*, 2> targets;
  for (const Edge& edge : source.edges())
    if (!isBackEdge(source, edge))
      targets.push_back(edge.target);
  return targets;
}

void LiveWalk::run(Visitor& visitor) {
  enter(*function_.entry(), visitor);
  while (!scopes_.empty()) {
    if (Scope& innermost = scopes_.back(); !innermost.waitingChildren.empty()) {
      enter(*innermost.waitingChildren.pop_back_val(), visitor);
    } else {
      visitor.leave();
      scopes_.pop_back();
    }
  }
}

void LiveWalk::enter(Block& block, Visitor& visitor) {
  scopes_.push_back({++time_});
  llvm::SmallVector<Block*, 2> targets = forwardTargets(block);
  visitor.enter(block, arrivals_[block.id].entrances);
  for (const Edge& edge : block.edges()) {
    if (isBackEdge(block, edge))
      continue;
    Arrivals& arrivals = arrivals_[edge.target->id];
    if (arrivals.entrances.empty())
      arrivals.firstTime = time_;
    arrivals.entrances.push_back({block.instructions.back(), &edge});
  }
  decideEdgesTo(std::move(targets));
}

void LiveWalk::decideEdgesTo(llvm::SmallVector<Block*, 2> targets) {
  while (!targets.empty()) {
    Block* target = targets.pop_back_val();
    Arrivals& arrivals = arrivals_[target->id];
    if (--arrivals.undecided != 0)
      continue;
    if (arrivals.entrances.empty()) {
      llvm::append_range(targets, forwardTargets(*target));
      continue;
    }
    auto firstTooNew = std::ranges::upper_bound(scopes_, arrivals.firstTime, {}, &Scope::time);
    std::prev(firstTooNew)->waitingChildren.push_back(target);
  }
}

} // namespace tutti::ir
