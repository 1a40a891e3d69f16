// LLVM calls this exit predication. Its switch is set anew before the pass runs on each loop.
#include "codegen/passes/endless_loops.h"

#include "codegen/llvm_option.h"

#include <llvm/ADT/SCCIterator.h>
#include <llvm/Analysis/LoopIterator.h>
#include <llvm/IR/PassInstrumentation.h>
#include <llvm/Transforms/Scalar/IndVarSimplify.h>

namespace tutti::codegen {

bool hasInnerCycle(const llvm::Loop& loop) {
  if (!loop.isInnermost())
    return true;
  // The loop's body is its blocks without the edges back to its header.
  using Components = llvm::scc_iterator<llvm::Loop, llvm::LoopBodyTraits>;
  for (auto component = Components::begin(loop); !component.isAtEnd(); ++component)
    if (component.hasCycle())
      return true;
  return false;
}

void respectEndlessLoops(llvm::PassInstrumentationCallbacks& callbacks) {
  callbacks.registerBeforeNonSkippedPassCallback([](llvm::StringRef pass, const llvm::Any& unit) {
    if (pass != llvm::IndVarSimplifyPass::name())
      return;
    const auto* loop = llvm::any_cast<const llvm::Loop*>(unit);
    setLlvmOption("indvars-predicate-loops", !hasInnerCycle(*loop));
  });
}

} // namespace tutti::codegen
