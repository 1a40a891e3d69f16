// LLVM's generic algorithm builds the tree; this file presents a function to it as a graph.
#include "ir/analysis/dominators.h"

#include <llvm/ADT/GraphTraits.h>
#include <llvm/Support/GenericDomTree.h>
#include <llvm/Support/GenericDomTreeConstruction.h>

namespace {

struct Graph;

struct Vertex {
  tutti::ir::Block* block = nullptr;
  Graph* graph = nullptr;
  llvm::SmallVector<Vertex*, 2> successors;
  llvm::SmallVector<Vertex*, 2> predecessors;

  Graph* getParent() const { return graph; }
  [[maybe_unused]] void printAsOperand(llvm::raw_ostream& out, bool /*withType*/) const {
    out << '^' << block->id;
  }
};

/// Indexed by block id, so the entry is first.
struct Graph : std::vector<Vertex> {};

} // namespace

template <>
struct llvm::GraphTraits<Vertex*> {
  using NodeRef = Vertex*;
  using ChildIteratorType = Vertex**;
  static Vertex** child_begin(Vertex* vertex) { return vertex->successors.begin(); }
  static Vertex** child_end(Vertex* vertex) { return vertex->successors.end(); }
};

template <>
struct llvm::GraphTraits<llvm::Inverse<Vertex*>> {
  using NodeRef = Vertex*;
  using ChildIteratorType = Vertex**;
  static Vertex** child_begin(Vertex* vertex) { return vertex->predecessors.begin(); }
  static Vertex** child_end(Vertex* vertex) { return vertex->predecessors.end(); }
};

template <>
struct llvm::GraphTraits<Graph*> {
  using NodeRef = Vertex*;
  using nodes_iterator = llvm::pointer_iterator<Graph::iterator>;
  static Vertex* getEntryNode(Graph* graph) { return &graph->front(); }
  [[maybe_unused]] static auto nodes_begin(Graph* graph) { return nodes_iterator(graph->begin()); }
  [[maybe_unused]] static auto nodes_end(Graph* graph) { return nodes_iterator(graph->end()); }
};

namespace tutti::ir {

Dominators::Dominators(const Function& function)
    : entry_(function.entry()), nodes_(function.blockCount()) {
  Graph graph;
  graph.resize(function.blockCount());
  for (Block* block : function.blocks()) {
    Vertex& vertex = graph[block->id];
    vertex.block = block;
    vertex.graph = &graph;
    for (const Edge& edge : block->edges()) {
      vertex.successors.push_back(&graph[edge.target->id]);
      graph[edge.target->id].predecessors.push_back(&vertex);
    }
  }
  llvm::DomTreeBase<Vertex> tree;
  tree.recalculate(graph);
  tree.updateDFSNumbers();

  for (Block* block : function.blocks()) {
    const auto* found = tree.getNode(&graph[block->id]);
    if (!found)
      continue;
    for (const Edge& edge : block->edges())
      nodes_[edge.target->id].predecessors.push_back(block);
    Node& node = nodes_[block->id];
    node.enter = found->getDFSNumIn();
    node.leave = found->getDFSNumOut();
    if (const auto* parent = found->getIDom()) {
      node.parent = parent->getBlock()->block;
      nodes_[node.parent->id].children.push_back(block);
    }
  }

  // A block is in the frontier of each predecessor, and of their dominators below its own.
  for (Block* block : function.blocks())
    for (const Block* predecessor : predecessors(block))
      for (const Block* above = predecessor; above != parent(block); above = parent(above)) {
        auto& frontier = nodes_[above->id].frontier;
        if (!frontier.empty() && frontier.back() == block)
          break;
        frontier.push_back(block);
      }
}

bool Dominators::strictlyDominates(const Block* above, const Block* below) const {
  return nodes_[above->id].enter < nodes_[below->id].enter &&
         nodes_[below->id].leave < nodes_[above->id].leave;
}

// With a stack of its own, as the tree may be as deep as it is large.
void Dominators::walk(llvm::function_ref<void(Block&)> enter,
                      llvm::function_ref<void(Block&)> leave) const {
  struct Step {
    Block* block;
    bool isEntered = false;
  };
  std::vector<Step> steps = {{entry_}};
  while (!steps.empty()) {
    Block* block = steps.back().block;
    if (std::exchange(steps.back().isEntered, true)) {
      leave(*block);
      steps.pop_back();
      continue;
    }
    enter(*block);
    for (Block* child : llvm::reverse(children(block)))
      steps.push_back({child});
  }
}

} // namespace tutti::ir
