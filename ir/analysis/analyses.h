// A cache in front of the analyses. A pass says what it has changed, and the cache drops what that
// spoils.
#pragma once

#include "ir/analysis/call_graph.h"
#include "ir/analysis/loops.h"

#include <llvm/Support/Error.h>

namespace tutti::ir {

class Escapes;
class ValueFacts;

enum class Changed : uint8_t {
  None = 0,
  /// An instruction, a parameter, a type, a claim or a global. Each of the others implies this.
  Instructions = 1,
  /// Which functions a function calls or takes the address of, or a new function.
  Calls = 2,
  /// Which blocks a function has, their order, or where their edges lead.
  Branches = 4,
  /// This is also what removing a function changes.
  Everything = Instructions | Calls | Branches,
  LLVM_MARK_AS_BITMASK_ENUM(Branches)
};

/// Each answer describes the module as it was when it was first asked for. The reference to it
/// dangles after an `invalidate` that spoils it, so copy what must outlast that.
class Analyses {
public:
  explicit Analyses(const Module& module);
  ~Analyses();

  // Spoilt by `Branches` in that function.
  const Dominators& dominators(const Function& function);
  const LoopTree& loops(const Function& function);
  /// Spoilt by `Calls`.
  const CallGraph& callGraph();
  // Spoilt by any change.
  const Escapes& escapes();
  const ValueFacts& valueFacts();

  /// For changes anywhere. The pass manager calls this with what a pass returns.
  void invalidate(Changed changed);
  /// For a pass that asks again after a change, or changes few functions. It need not return these.
  void invalidate(const Function& function, Changed changed);

  /// Remembers the module's state, for `verifyReported`.
  void watch();
  /// Fails if, since `watch`, something has changed without an `invalidate` that covers it, or
  /// after the last one although an analysis had been made in between.
  llvm::Error verifyReported() const;

private:
  struct OfFunction {
    std::unique_ptr<Dominators> dominators;
    std::unique_ptr<LoopTree> loops;
    std::optional<llvm::hash_code> branchesHash;
  };

  void invalidateModuleAnalyses(Changed changed);

  const Module& module_;
  llvm::DenseMap<const Function*, OfFunction> functions_;
  std::unique_ptr<CallGraph> callGraph_;
  std::unique_ptr<Escapes> escapes_;
  std::unique_ptr<ValueFacts> valueFacts_;

  bool isWatching_ = false;
  // While watching: the hashes of what has not been reported as changed.
  std::optional<llvm::hash_code> instructionsHash_;
  std::optional<llvm::hash_code> callsHash_;
};

} // namespace tutti::ir
