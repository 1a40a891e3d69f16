// Emits the function through which C calls one of a library's exports: it takes the arguments as C
// passes them, tells the runtime, and makes the call as Tutti's code does.
#pragma once

#include "codegen/c/c_convention.h"
#include "codegen/emit/module_emitter.h"
#include "ir/core/runtime_functions.h"

namespace tutti::codegen {

class ExportEmitter {
public:
  ExportEmitter(ModuleEmitter& module, const ir::Export& exported);

  /// `library` is the module's `runtime::Library`.
  void emit(llvm::Constant* library);

private:
  llvm::Value* callRuntime(ir::RuntimeId id, llvm::ArrayRef<llvm::Value*> arguments);
  llvm::Value* makeRoom(const CValue& value);
  llvm::Value* receive(const CValue& parameter, llvm::ArrayRef<llvm::Value*> parts);
  void call(llvm::ArrayRef<llvm::Value*> arguments, llvm::Value* resultSlot);

  ModuleEmitter& module_;
  TypeMap& types_;
  const ir::Export& exported_;
  CSignature signature_;
  llvm::IRBuilder<> builder_;
};

} // namespace tutti::codegen
