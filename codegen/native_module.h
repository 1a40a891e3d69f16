// A TIR module on its way through LLVM to machine code. Like the other headers that the driver
// includes, it needs none of LLVM's IR headers.
#pragma once

#include "codegen/options.h"
#include "ir/core/module.h"

#include <llvm/Support/Error.h>

namespace tutti::codegen {

class NativeModule {
public:
  /// Translates `module`, which must be valid. Fails for an unknown processor.
  static llvm::Expected<NativeModule> create(const ir::Module& module, const Options& options);
  /// Reads LLVM's own text, for the tests of passes/. The error names `path` and the place.
  static llvm::Expected<NativeModule> parse(llvm::StringRef text, llvm::StringRef path);
  NativeModule(NativeModule&& other) noexcept;
  ~NativeModule();

  llvm::Error verify() const;
  void optimise();
  /// See passes/optimiser.h.
  llvm::Error runPasses(llvm::StringRef pipeline);

  std::string llvmText() const;
  // Code generation changes the module, so call only one of these, and last.
  std::string assembly();
  std::string object();

private:
  struct State;
  explicit NativeModule(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

llvm::StringRef llvmVersion();

} // namespace tutti::codegen
