// A TIR module on its way through LLVM to machine code. Like the other headers that the driver
// includes, it needs none of LLVM's IR headers.
#pragma once

#include "ir/module.h"

#include <llvm/Support/Error.h>

namespace tutti::codegen {

/// The symbol of the module's `runtime::Program`.
inline constexpr const char* programSymbol = "tutti_program";

struct Options {
  unsigned optimisationLevel = 2;
  /// LLVM's name for a processor, "native" for this one, or empty for the architecture's baseline.
  std::string cpu;
  /// An executable needs a `main`; the JIT does not.
  bool definesMain = true;
  /// Options that a test executable has without being given them.
  std::vector<std::string> presetArguments = {};
  /// Whether to describe the source for a debugger.
  bool hasDebugInfo = false;
  /// With that, the path of the script that gdb is to load, if any.
  std::string gdbScript = {};
  /// For `LinkInputs::wrapsMain`.
  bool wrapsMain = false;
};

class NativeModule {
public:
  /// Translates `module`, which must be valid. Fails for an unknown processor.
  static llvm::Expected<NativeModule> create(const ir::Module& module, const Options& options);
  NativeModule(NativeModule&& other) noexcept;
  ~NativeModule();

  llvm::Error verify() const;
  void optimise();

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
