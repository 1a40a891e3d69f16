// Runs a list of passes, and verifies between them.
#pragma once

#include "ir/passes/pipeline.h"

#include <llvm/Support/Error.h>

#include <chrono>

namespace tutti::ir {

class PassManager {
public:
  /// Told of each pass that has run, and of how long it took without verifying.
  using Observer = llvm::function_ref<void(const Pass&, std::chrono::nanoseconds)>;

  /// Runs the default pipeline.
  static PassManager optimising();

  /// "default" stands for that pipeline. Fails for an unknown name.
  llvm::Error add(llvm::StringRef name);
  /// Takes out every run of the pass that has been added. Fails for an unknown name.
  llvm::Error remove(llvm::StringRef name);

  /// With `verifyEach`, checks the module before and after each pass, and that the pass has said
  /// what it changed. The error names the one at fault.
  llvm::Error run(Module& module, bool verifyEach, Observer afterEach = nullptr) const;

private:
  std::vector<const Pass*> passes_;
};

/// The error for a name that `findPass` does not know.
llvm::Error unknownPass(llvm::StringRef name);

} // namespace tutti::ir
