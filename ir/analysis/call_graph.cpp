// Recursive functions are the cycles of the graph of calls, which LLVM's generic algorithm finds.
#include "ir/analysis/call_graph.h"

#include "ir/analysis/control_flow.h"

#include <llvm/ADT/SCCIterator.h>
#include <llvm/ADT/Twine.h>
#include <llvm/Support/ErrorHandling.h>

namespace {

struct Vertex {
  /// Null for the vertex that stands for whatever is called through an address or by C.
  tutti::ir::Function* function = nullptr;
  llvm::SmallVector<Vertex*, 4> callees;
  bool mayReachC = false;
};

} // namespace

template <>
struct llvm::GraphTraits<Vertex*> {
  using NodeRef = Vertex*;
  using ChildIteratorType = Vertex**;
  static Vertex* getEntryNode(Vertex* root) { return root; }
  static Vertex** child_begin(Vertex* caller) { return caller->callees.begin(); }
  static Vertex** child_end(Vertex* caller) { return caller->callees.end(); }
};

namespace tutti::ir {

CallGraph::CallGraph(const Module& module) {
  std::vector<Vertex> vertices(module.functions.size());
  llvm::DenseMap<const Function*, Vertex*> vertexOf;
  Vertex root;
  for (auto [vertex, function] : llvm::zip(vertices, module.functions)) {
    vertex.function = function.get();
    vertexOf[function.get()] = &vertex;
    nodes_.try_emplace(function.get());
    root.callees.push_back(&vertex);
  }

  Vertex anyAddress;
  for (const Export& exported : module.exports)
    anyAddress.callees.push_back(vertexOf[exported.function]);
  auto addCall = [&](Vertex& caller, Function* callee) {
    auto& callers = nodes_[callee].callers;
    if (!callers.empty() && callers.back() == caller.function)
      return;
    callers.push_back(caller.function);
    nodes_[caller.function].callees.push_back(callee);
    caller.callees.push_back(vertexOf[callee]);
  };
  for (Vertex& caller : vertices)
    caller.function->forEachInstruction([&](const Instruction& instruction) {
      caller.mayReachC |= instruction.opcode == Opcode::CallC;
      if (instruction.opcode == Opcode::Call)
        addCall(caller, instruction.function());
      else if (instruction.hasAnyOf(Effects::CallsUnknown))
        caller.callees.push_back(&anyAddress);
      else if (instruction.opcode == Opcode::FunctionAddress)
        anyAddress.callees.push_back(vertexOf[instruction.function()]);
    });

  // Each component comes after all that it calls.
  for (auto component = llvm::scc_begin(&root); !component.isAtEnd(); ++component) {
    bool isRecursive = component.hasCycle();
    bool mayReachC = llvm::any_of(*component, [](const Vertex* member) {
      return member->mayReachC || llvm::any_of(member->callees, std::mem_fn(&Vertex::mayReachC));
    });
    for (Vertex* member : *component) {
      member->mayReachC = mayReachC;
      if (!member->function)
        continue;
      Node& node = nodes_[member->function];
      node.isRecursive = isRecursive;
      node.mayReachC = mayReachC;
      bottomUp_.push_back(member->function);
    }
  }
}

bool CallGraph::hasRecursion() const {
  return llvm::any_of(bottomUp_, [&](const Function* function) { return isRecursive(function); });
}

const CallGraph::Node& CallGraph::nodeOf(const Function* function) const {
  auto found = nodes_.find(function);
  if (found == nodes_.end())
    llvm::report_fatal_error("@" + function->name() + " is newer than the call graph");
  return found->second;
}

std::vector<Function*> findFunctionsThatRunOnce(const Module& module) {
  llvm::DenseMap<const Function*, unsigned> uses;
  for (const Function* start : module.startingPoints())
    ++uses[start];
  for (const auto& function : module.functions)
    function->forEachInstruction([&](const Instruction& instruction) {
      if (Function* const* used = std::get_if<Function*>(&instruction.immediate))
        ++uses[*used];
    });

  std::vector<Function*> found;
  auto addIfUsedOnce = [&](Function* function) {
    if (uses.lookup(function) == 1)
      found.push_back(function);
  };
  addIfUsedOnce(module.entry);
  for (const Test& test : module.tests)
    if (!test.isGenerated)
      addIfUsedOnce(test.function);
  for (size_t next = 0; next < found.size(); ++next)
    for (const Block* block : blocksOutsideLoops(*found[next]))
      for (const Instruction* instruction : block->instructions)
        if (instruction->opcode == Opcode::Call)
          addIfUsedOnce(instruction->function());
  return found;
}

} // namespace tutti::ir
