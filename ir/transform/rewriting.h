// Tools for the passes that change instructions.
#pragma once

#include "ir/core/builder.h"

#include <llvm/ADT/DenseMap.h>

namespace tutti::ir {

/// Changes one instruction, and adds others just before it, at its location.
class Rewriter {
public:
  Rewriter(Function& function, Block& block, Instruction& instruction)
      : function_(function), block_(block), instruction_(instruction) {}

  Instruction* add(Opcode opcode, const Type* type, llvm::ArrayRef<Value*> operands,
                   Attributes attributes = Attributes::None);
  Value* constant(const Type* type, Constant value);
  /// Returns the value itself if it has the type.
  Value* convert(Value* value, const Type* type, Attributes attributes = Attributes::None);

  /// The instruction keeps its result, so that its uses need not change.
  void become(Opcode opcode, llvm::ArrayRef<Value*> operands,
              Attributes attributes = Attributes::None, Immediate immediate = {});
  void remove() { isRemoved_ = true; }
  bool isRemoved() const { return isRemoved_; }

private:
  Function& function_;
  Block& block_;
  Instruction& instruction_;
  bool isRemoved_ = false;
};

/// Visits each instruction, but not those that the visitor adds.
void rewriteInstructions(Function& function,
                         llvm::function_ref<void(Instruction&, Rewriter&)> visit);

/// Likewise. The builder continues after the instruction, at its location and in its scope.
void addAfterInstructions(Module& module, Function& function,
                          llvm::function_ref<void(Instruction&, Builder&)> visit);

/// With their arguments. Nothing else may use them, and none may be the function's.
void removeParameters(Function& function, llvm::function_ref<bool(const Value*)> shouldGo);

/// A replacement is not itself replaced.
void replaceUses(Function& function, const llvm::DenseMap<Value*, Value*>& replacements);

} // namespace tutti::ir
