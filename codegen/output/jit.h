// Loads machine code into this process, with LLVM's ORC.
#pragma once

#include "runtime/abi/layouts.h"

#include <llvm/ADT/StringMap.h>
#include <llvm/Support/Error.h>

#include <memory>

namespace llvm::orc {
class ExecutionSession;
class ObjectLinkingLayer;
} // namespace llvm::orc

namespace tutti::codegen {

class Jit {
public:
  Jit();
  Jit(const Jit&) = delete;
  Jit& operator=(const Jit&) = delete;
  ~Jit();

  /// Links a module's object code against the runtime in this process. The program can run for as
  /// long as the JIT lives.
  llvm::Expected<const runtime::Program*> load(llvm::StringRef object);

  /// Before `load`: lets the program call a function of libc or libm. Returns false if neither has
  /// it.
  bool bindSystemFunction(llvm::StringRef name);
  /// Before `load`: has the object's debug information handed to gdb, if that is watching.
  void showToDebugger();

private:
  std::unique_ptr<llvm::orc::ExecutionSession> session_;
  std::unique_ptr<llvm::orc::ObjectLinkingLayer> linker_;
  llvm::StringMap<void*> systemFunctions_;
};

} // namespace tutti::codegen
