// Finds the inner loops first. The search for an outer one then steps over each of them at once.
#include "ir/analysis/loops.h"

#include "ir/analysis/control_flow.h"

namespace tutti::ir {

LoopTree::LoopTree(const Function& function, const Dominators& dominators)
    : loopOf_(function.blockCount()) {
  std::vector<Block*> order = reversePostOrder(function);
  std::vector<bool> isVisited(function.blockCount());
  for (Block* header : llvm::reverse(order)) {
    isVisited[header->id] = true;
    llvm::SmallVector<Block*, 1> latches;
    for (Block* source : dominators.predecessors(header)) {
      // Only an edge that goes against the order can close a cycle.
      if (!isVisited[source->id])
        continue;
      if (!dominators.dominates(header, source))
        isReducible_ = false;
      else if (latches.empty() || latches.back() != source)
        latches.push_back(source);
    }
    if (latches.empty())
      continue;
    Loop& loop = *storage_.emplace_back(std::make_unique<Loop>());
    loop.header = header;
    loop.latches = std::move(latches);
    findBody(loop, dominators);
    innermostFirst_.push_back(&loop);
  }

  for (Block* block : order)
    for (Loop* loop = loopOf(block); loop; loop = loop->parent) {
      loop->blocks.push_back(block);
      loop->members_.insert(block);
      if (block == loop->header && loop->parent)
        loop->parent->children.push_back(loop);
    }
}

void LoopTree::findBody(Loop& loop, const Dominators& dominators) {
  loopOf_[loop.header->id] = &loop;
  llvm::SmallVector<Block*> pending(loop.latches.begin(), loop.latches.end());
  while (!pending.empty()) {
    Block* block = pending.pop_back_val();
    Loop* outermost = loopOf(block);
    while (outermost && outermost->parent)
      outermost = outermost->parent;
    if (outermost == &loop)
      continue;
    if (outermost)
      outermost->parent = &loop;
    else
      loopOf_[block->id] = &loop;
    llvm::append_range(pending, dominators.predecessors(outermost ? outermost->header : block));
  }
}

} // namespace tutti::ir
