// LLVM's optimisation pipeline, with additions for code that is full of checks.
#pragma once

#include <llvm/ADT/DenseSet.h>
#include <llvm/Support/Error.h>

namespace llvm {
class Function;
class Module;
class TargetMachine;
} // namespace llvm

namespace tutti::codegen {

/// Speed matters less in the functions of `runOnce`.
void runOptimiser(llvm::Module& module, llvm::TargetMachine& target, unsigned level,
                  const llvm::DenseSet<const llvm::Function*>& runOnce);

/// The names of this folder's passes.
std::vector<llvm::StringRef> llvmPassNames();

/// For tests. `pipeline` is as for LLVM's `opt`, and may name this folder's passes too.
llvm::Error runNamedPasses(llvm::Module& module, llvm::TargetMachine& target,
                           llvm::StringRef pipeline);

} // namespace tutti::codegen
