// Writes what the compiler has made, so that a file appears whole or not at all.
#pragma once

#include <llvm/Support/Error.h>

namespace tutti::driver {

enum class FileMode : uint8_t { Plain, Executable };

/// Finds out early, without touching anything, whether `writeOutput` is bound to fail.
llvm::Error checkWritable(llvm::StringRef path);

/// "-" is standard output. A device or a pipe is written to, and a symbolic link is followed.
llvm::Error writeOutput(llvm::StringRef path, llvm::StringRef bytes,
                        FileMode mode = FileMode::Plain);

} // namespace tutti::driver
