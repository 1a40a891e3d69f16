#include "ir/analysis/call_graph.h"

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
  for (Caller& caller : callers)
    caller.function->forEachInstruction([&](const Instruction& instruction) {
      if (instruction.opcode == Opcode::Call)
        caller.callees.push_back(callerFor[instruction.function()]);
      else if (instruction.opcode == Opcode::CallIndirect)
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

} // namespace tutti::ir
