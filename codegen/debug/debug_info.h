// Tells LLVM where a module's code comes from. With `-g` that becomes DWARF. Without, only calls
// have locations, and LLVM merely carries them along for call_table.h.
#pragma once

#include "codegen/debug/debug_types.h"
#include "codegen/options.h"
#include "ir/core/module.h"

namespace tutti::codegen {

class DebugInfo {
public:
  DebugInfo(const ir::Module& source, llvm::Module& output, const Options& options);

  llvm::DISubprogram* describe(const ir::Function& function);
  llvm::DISubprogram* describe(const ir::InlinedFunction& function);
  /// Call last.
  void finish(const llvm::DenseMap<const ir::Global*, llvm::GlobalVariable*>& globals);

  llvm::DIFile* fileAt(ir::Location location) const { return files_[location.file]; }
  /// For DWARF alone.
  llvm::DIBuilder& builder() { return dwarf_; }
  DebugTypes& types() { return types_; }
  /// False if a pass has found a better type for the slot or global.
  static bool canHold(const ir::Type* stored, const ir::SourceVariable& variable);
  /// How to get from the address of a variable's slot or global to that of its value.
  llvm::DIExpression* accessTo(const ir::SourceVariable& variable);

private:
  void nameScript(llvm::StringRef path);
  llvm::DISubprogram* describe(const ir::SourceInfo& source, const ir::Type* type,
                               ir::Location location, bool isCallable);

  const ir::Module& source_;
  llvm::Module& output_;
  bool isOptimised_;
  std::vector<llvm::DIFile*> files_;
  /// By file: whether a debugger is to know its functions.
  std::vector<bool> isDebugged_;
  // A builder makes one unit. The second's has locations alone, and is not written out.
  llvm::DIBuilder dwarf_;
  llvm::DIBuilder locations_;
  llvm::DICompileUnit* dwarfUnit_ = nullptr;
  DebugTypes types_;
};

} // namespace tutti::codegen
