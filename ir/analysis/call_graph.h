// Which functions call which, and how often each can run: once, many times, or several at once.
#pragma once

#include "ir/core/module.h"

#include <llvm/ADT/DenseMap.h>

namespace tutti::ir {

/// It knows only the functions that the module had when it was made.
class CallGraph {
public:
  explicit CallGraph(const Module& module);

  // By `call` alone, and each function once.
  llvm::ArrayRef<Function*> callees(const Function* caller) const { return nodeOf(caller).callees; }
  llvm::ArrayRef<Function*> callers(const Function* callee) const { return nodeOf(callee).callers; }

  // For the rest, an indirect call, or one of C, counts as calling every function that is exported
  // or whose address is taken.

  /// Every function, each after those that it calls unless they lead back to it.
  llvm::ArrayRef<Function*> bottomUp() const { return bottomUp_; }
  bool isRecursive(const Function* function) const { return nodeOf(function).isRecursive; }
  bool hasRecursion() const;
  /// Whether a `call_c` can run before the function returns.
  bool mayReachC(const Function* function) const { return nodeOf(function).mayReachC; }

private:
  struct Node {
    llvm::SmallVector<Function*, 2> callees;
    llvm::SmallVector<Function*, 2> callers;
    bool isRecursive = false;
    bool mayReachC = false;
  };

  const Node& nodeOf(const Function* function) const;

  llvm::DenseMap<const Function*, Node> nodes_;
  std::vector<Function*> bottomUp_;
};

/// Once at most in a process: the entry, the tests that are not generated, and each function whose
/// only use is a call, outside any loop, from another of these.
std::vector<Function*> findFunctionsThatRunOnce(const Module& module);

} // namespace tutti::ir
