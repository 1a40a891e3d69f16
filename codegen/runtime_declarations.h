// Declares runtime functions to LLVM, with all that their rows in functions.def promise.
#pragma once

#include "codegen/type_map.h"
#include "ir/runtime_functions.h"

#include <llvm/IR/Module.h>

namespace tutti::codegen {

/// A parameter of two words becomes two parameters, as the C calling convention passes it.
llvm::Function* declareRuntimeFunction(const ir::RuntimeFunction& function, llvm::Module& module,
                                       const TypeMap& types);

} // namespace tutti::codegen
