// Gives the instructions of one function their locations, and describes its variables. A variable
// declared among statements opens a scope of its own, so a debugger sees it only once it exists.
// What TIR's passes have inlined is described just as LLVM describes what it inlines.
#pragma once

#include "codegen/debug/debug_info.h"

namespace tutti::codegen {

class DebugScopes {
public:
  DebugScopes(DebugInfo& module, const ir::Function& source, llvm::Function& function);

  /// For all the code of an instruction. Null if nothing needs one.
  llvm::DILocation* locationOfCode(const ir::Instruction& instruction);
  /// For the calls of the runtime among that code.
  llvm::DILocation* locationOfCall(const ir::Instruction& instruction);

  /// If `instruction` is the slot of a variable, says that it became `storage`.
  void noteStorage(const ir::Instruction& instruction, llvm::Value* storage);

private:
  /// The function itself, or one that was inlined into it.
  struct Subprogram {
    const ir::SourceInfo* source;
    llvm::DISubprogram* scope;
    /// By `VariableNumber`, without the first.
    std::vector<llvm::DILocalVariable*> variables = {};

    bool isDebugged() const;
    /// Null for a number that stands for none.
    llvm::DILocalVariable* variable(ir::VariableNumber number) const;
  };

  void describeVariables(Subprogram& subprogram);
  void describeInlinedCalls();
  const Subprogram& subprogramAt(ir::Location location) const;
  llvm::DILocation* translate(ir::Location location, ir::VariableNumber lastVariable);

  DebugInfo& module_;
  const ir::Function& source_;
  /// The instructions with lower ids set up the variables, before a debugger is to stop.
  uint32_t prologueEnd_ = 0;
  /// Under null is the function itself.
  llvm::DenseMap<const ir::InlinedFunction*, Subprogram> subprograms_;
  /// By `InlinedCallNumber`.
  std::vector<llvm::DILocation*> inlinedAt_ = {nullptr};
};

} // namespace tutti::codegen
