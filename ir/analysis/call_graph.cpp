// Recursive functions are the cycles of the graph of calls, which LLVM's generic algorithm finds.
#include "ir/analysis/call_graph.h"

#include "ir/analysis/control_flow.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/SCCIterator.h>

namespace {

struct Caller {
  const tutti::ir::Function* function = nullptr;
  llvm::SmallVector<Caller*, 4> callees;
};

} // namespace

template <>
struct llvm::GraphTraits<Caller*> {
  using NodeRef = Caller*;
  using ChildIteratorType = Caller**;
  static Caller* getEntryNode(Caller* root) { return root; }
  static Caller** child_begin(Caller* caller) { return caller->callees.begin(); }
  static Caller** child_end(Caller* caller) { return caller->callees.end(); }
};

namespace tutti::ir {

llvm::DenseSet<const Function*> findRecursiveFunctions(const Module& module) {
  std::vector<Caller> callers(module.functions.size());
  llvm::DenseMap<const Function*, Caller*> callerFor;
  Caller root;
  for (auto [caller, function] : llvm::zip(callers, module.functions)) {
    caller.function = function.get();
    callerFor[function.get()] = &caller;
    root.callees.push_back(&caller);
  }

  Caller anyAddress;
  for (const Export& exported : module.exports)
    anyAddress.callees.push_back(callerFor[exported.function]);
  for (Caller& caller : callers)
    caller.function->forEachInstruction([&](const Instruction& instruction) {
      if (instruction.opcode == Opcode::Call)
        caller.callees.push_back(callerFor[instruction.function()]);
      else if (instruction.opcode == Opcode::CallIndirect || instruction.opcode == Opcode::CallC)
        caller.callees.push_back(&anyAddress);
      else if (instruction.opcode == Opcode::FunctionAddress)
        anyAddress.callees.push_back(callerFor[instruction.function()]);
    });

  llvm::DenseSet<const Function*> recursive;
  for (auto component = llvm::scc_begin(&root); !component.isAtEnd(); ++component)
    if (component.hasCycle())
      for (const Caller* member : *component)
        if (member->function)
          recursive.insert(member->function);
  return recursive;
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
