// Translates a TIR module to LLVM IR: its globals, constants and the description of the program
// that the runtime starts from. function_emitter.h does the code.
#pragma once

#include "codegen/debug/debug_info.h"
#include "codegen/emit/alias_info.h"
#include "codegen/options.h"
#include "codegen/type_map.h"
#include "ir/core/module.h"

#include <llvm/IR/Module.h>

namespace tutti::codegen {

class ModuleEmitter {
public:
  ModuleEmitter(const ir::Module& source, llvm::Module& output, const Options& options);

  void emit();

  llvm::Module& output() const { return output_; }
  TypeMap& types() { return types_; }
  AliasInfo& aliasInfo() { return aliasInfo_; }
  DebugInfo& debugInfo() { return debugInfo_; }
  llvm::Function* functionFor(const ir::Function* function) const {
    return functions_.lookup(function);
  }
  llvm::GlobalVariable* globalFor(const ir::Global* global) const {
    return globals_.lookup(global);
  }
  /// A bool is a byte, as in memory.
  llvm::Constant* constant(const ir::Constant& value, const ir::Type* type);
  /// The `runtime::Keys` that all the hashes made by one literal share.
  llvm::Constant* sharedKeys(llvm::ArrayRef<llvm::Constant*> keys);
  /// A `runtime::Site`.
  llvm::Constant* site(ir::Location location) { return cString(source_.describe(location)); }

private:
  void defineGlobal(const ir::Global& global);
  void declareFunction(const ir::Function& function);
  llvm::Constant* defineProgram();
  void defineMain(llvm::Constant* program);
  void defineExports(llvm::Constant* program);

  llvm::Constant* stringLiteral(llvm::StringRef text);
  llvm::Constant* bigLiteral(const llvm::APInt& value);
  llvm::Constant* dynamicLiteral(const ir::Constant& value);
  llvm::Constant* cString(llvm::StringRef text);
  llvm::Constant* entryFor(const ir::Function* function);
  llvm::Constant* tableOf(llvm::ArrayRef<llvm::Constant*> rows, llvm::StringRef name);
  llvm::Constant* integer(unsigned bits, uint64_t value);
  llvm::GlobalVariable* privateData(llvm::Constant* contents, llvm::StringRef name);

  const ir::Module& source_;
  llvm::Module& output_;
  const Options& options_;
  llvm::LLVMContext& context_;
  TypeMap types_;
  AliasInfo aliasInfo_;
  DebugInfo debugInfo_;
  llvm::DenseMap<const ir::Function*, llvm::Function*> functions_;
  llvm::DenseMap<const ir::Global*, llvm::GlobalVariable*> globals_;
  /// By contents, which LLVM interns.
  llvm::DenseMap<llvm::Constant*, llvm::GlobalVariable*> privateData_;
};

} // namespace tutti::codegen
