// Writes the header through which C and C++ programs call a library.
#pragma once

#include "ir/core/module.h"

#include <llvm/Support/Error.h>

namespace tutti::codegen {

/// Declares the module's exports, and the structs that they use. Fails where the library could not
/// be made.
llvm::Expected<std::string> cHeaderFor(const ir::Module& module);

} // namespace tutti::codegen
