// Makes an executable of object code and the runtime, by way of the system's C compiler.
#pragma once

#include <llvm/Support/Error.h>

namespace tutti::codegen {

/// Returns the executable's bytes. Runs `cc`, or the program that TUTTI_CC names, and leaves no
/// file behind.
llvm::Expected<std::string> linkExecutable(llvm::StringRef object, llvm::StringRef runtimeArchive,
                                           bool needsGmp);

} // namespace tutti::codegen
