#include "ir/analysis/control_flow.h"

namespace tutti::ir {

std::vector<Block*> reversePostOrder(const Function& function) {
  struct Visit {
    Block* block;
    size_t edgesLeft;
  };
  std::vector<Block*> order;
  std::vector<bool> seen(function.blockCount());
  std::vector<Visit> path;
  auto enter = [&](Block* block) {
    seen[block->id] = true;
    path.push_back({block, block->edges().size()});
  };

  enter(function.entry());
  while (!path.empty()) {
    Visit& visit = path.back();
    if (visit.edgesLeft == 0) {
      order.push_back(visit.block);
      path.pop_back();
    } else if (Block* next = visit.block->edges()[--visit.edgesLeft].target; !seen[next->id]) {
      enter(next);
    }
  }
  std::ranges::reverse(order);
  return order;
}

} // namespace tutti::ir
