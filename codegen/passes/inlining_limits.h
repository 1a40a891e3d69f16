// Keeps inlining from making one function of a whole program, or a recursion's frames much larger,
// by marking calls and functions.
//
//   f1(); f2(); … f900();     becomes    f1(); f2(); … noinline f899(); noinline f900();
#pragma once

#include <llvm/IR/PassManager.h>

namespace tutti::codegen {

/// Run before LLVM's pipeline. `sizes` are in instructions.
void limitInlining(llvm::Module& module,
                   const llvm::DenseMap<const llvm::Function*, unsigned>& sizes);

/// Run on each function after calls have been inlined into it. Without it, every function in a long
/// chain of calls would be optimised again as a part of each of its callers.
struct StopInliningWhenLarge : llvm::PassInfoMixin<StopInliningWhenLarge> {
  llvm::PreservedAnalyses run(llvm::Function& function, llvm::FunctionAnalysisManager& analyses);
};

} // namespace tutti::codegen
