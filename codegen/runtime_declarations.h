// Declares runtime functions to LLVM, with all that their rows in functions.def promise.
#pragma once

#include "codegen/type_map.h"
#include "ir/core/runtime_functions.h"

#include <llvm/IR/Instructions.h>
#include <llvm/IR/Module.h>

namespace tutti::codegen {

/// A parameter of two words becomes two parameters, as the C calling convention passes it.
llvm::Function* declareRuntimeFunction(const ir::RuntimeFunction& function, llvm::Module& module,
                                       const TypeMap& types);

/// The calls of the allocator, the last first.
llvm::SmallVector<llvm::CallInst*> findAllocations(llvm::Function& function);

/// Tells LLVM that it may do without the block, if the size is a constant that allows that. Returns
/// whether it is.
bool allowRemovalIfSmall(llvm::CallInst& allocation);

/// Narrows the effects of a call that implements the instruction to those on the lists and hashes
/// that its operands can be. LLVM keeps loads out of a loop only if no call in it can change them.
void describeEffectOnCollections(llvm::CallInst& call, const ir::RuntimeFunction& callee,
                                 const ir::Instruction& instruction);

} // namespace tutti::codegen
