// Dominators and loops agree with their definitions, whatever the shape of the graph.
#include "ir/analysis/control_flow.h"
#include "ir/analysis/loops.h"
#include "ir/core/module.h"
#include "test/unit/property.h"

#include <set>

using namespace tutti::ir;
using namespace tutti::test;

namespace {

using Blocks = std::set<const Block*>;
/// For each block, the numbers of those that it leads to.
using Successors = std::vector<std::vector<int>>;

/// Only its edges are filled in.
Function& functionWith(const Successors& successors, Module& module) {
  Function& function = *module.addTopLevel("graph", {});
  while (function.blocks().size() < successors.size())
    function.blocks().push_back(function.makeBlock());
  for (auto [block, targets] : llvm::zip(function.blocks(), successors)) {
    block->instructions = {function.makeInstruction(Opcode::Branch, module.types.voidType(), {})};
    for (int target : targets)
      block->instructions.back()->edges.push_back({function.blocks()[target]});
  }
  return function;
}

Blocks reachedFrom(const Block* start, const Block* avoided = nullptr) {
  Blocks reached;
  std::vector<const Block*> pending = {start};
  while (!pending.empty()) {
    const Block* block = pending.back();
    pending.pop_back();
    if (block != avoided && reached.insert(block).second)
      for (const Edge& edge : block->edges())
        pending.push_back(edge.target);
  }
  return reached;
}

bool leadsTo(const Block* source, const Block* target) {
  return llvm::any_of(source->edges(), [&](const Edge& edge) { return edge.target == target; });
}

void checkLoop(const Loop& loop, const Blocks& latches, const Function& function) {
  RC_ASSERT(Blocks(loop.latches.begin(), loop.latches.end()) == latches);
  RC_ASSERT(loop.latches.size() == latches.size());
  std::vector<Block*> body;
  for (Block* block : reversePostOrder(function)) {
    auto isLatch = [&](const Block* other) { return latches.contains(other); };
    bool isInside = block == loop.header || llvm::any_of(reachedFrom(block, loop.header), isLatch);
    RC_ASSERT(loop.contains(block) == isInside);
    if (isInside)
      body.push_back(block);
  }
  RC_ASSERT(loop.blocks == body);
}

void checkNesting(const LoopTree& tree, const Function& function) {
  for (const Block* block : function.blocks()) {
    std::vector<Loop*> around;
    for (Loop* loop = tree.loopOf(block); loop; loop = loop->parent)
      around.push_back(loop);
    std::vector<Loop*> containing = tree.innermostFirst().vec();
    std::erase_if(containing, [&](const Loop* loop) { return !loop->contains(block); });
    RC_ASSERT(around == containing);
  }
  for (const Loop* outer : tree.innermostFirst())
    for (const Loop* inner : tree.innermostFirst())
      RC_ASSERT(llvm::count(outer->children, inner) == (inner->parent == outer ? 1 : 0));
}

void checkAgainstDefinitions(const Successors& successors) {
  Module module;
  const Function& function = functionWith(successors, module);
  Dominators dominators(function);
  LoopTree tree(function, dominators);
  Blocks reachable = reachedFrom(function.entry());
  for (const Block* header : reachable) {
    Blocks undominated = reachedFrom(function.entry(), header);
    Blocks latches;
    for (const Block* block : reachable) {
      RC_ASSERT(dominators.dominates(header, block) == !undominated.contains(block));
      RC_ASSERT(llvm::is_contained(dominators.predecessors(header), block) ==
                leadsTo(block, header));
      if (!undominated.contains(block) && leadsTo(block, header))
        latches.insert(block);
    }
    const Loop* loop = tree.loopOf(header);
    RC_ASSERT((loop && loop->header == header) == !latches.empty());
    if (!latches.empty())
      checkLoop(*loop, latches, function);
  }
  checkNesting(tree, function);
}

} // namespace

TEST_CASE("The loop tree") {
  property("follows the definition of a natural loop", [] {
    Successors successors(*between(2, 12));
    for (std::vector<int>& targets : successors)
      for (int count = std::min(*between(0, 5), 2); count > 0; --count)
        targets.push_back(*between(1, static_cast<int>(successors.size()) - 1));
    checkAgainstDefinitions(successors);
  });

  Module module;
  SECTION("has no loop for a cycle with two entrances") {
    const Function& function = functionWith({{1, 2}, {2}, {1, 3}, {}}, module);
    LoopTree tree(function, Dominators(function));
    CHECK(tree.innermostFirst().empty());
    CHECK(!tree.isReducible());
    CHECK(blocksOutsideLoops(function).size() == 2);
  }

  SECTION("keeps such a cycle within the loop around it") {
    const Function& function = functionWith({{1}, {2, 3}, {3}, {2, 4}, {1, 5}, {}}, module);
    LoopTree tree(function, Dominators(function));
    REQUIRE(tree.innermostFirst().size() == 1);
    CHECK(tree.innermostFirst()[0]->blocks.size() == 4);
    CHECK(!tree.isReducible());
  }

  SECTION("needs no stack for a long function") {
    constexpr int length = 200'000;
    Successors successors = {{1}};
    for (int block = 1; block < length; ++block)
      successors.push_back({block, block + 1});
    successors.push_back({1});
    const Function& function = functionWith(successors, module);
    Dominators dominators(function);
    LoopTree tree(function, dominators);
    CHECK(tree.isReducible());
    CHECK(tree.innermostFirst().back()->children.size() == length - 2);
    int depth = 0;
    int deepest = 0;
    dominators.walk([&](Block&) { deepest = std::max(deepest, ++depth); },
                    [&](Block&) { --depth; });
    CHECK(deepest == length + 1);
    CHECK(depth == 0);
  }
}
