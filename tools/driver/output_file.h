// Writes what the compiler has made, so that a file appears whole or not at all.
#pragma once

#include <llvm/Support/Error.h>

namespace tutti::driver {

enum class FileMode : uint8_t { Plain, Executable };

/// Finds out early, without touching anything, whether `writeOutput` is bound to fail.
/// `option` is what gave the path.
llvm::Error checkWritable(llvm::StringRef path, llvm::StringRef option);

/// Whether writing to one path would replace what was written to the other.
bool isSameFile(llvm::StringRef left, llvm::StringRef right);

/// "-" is standard output. A device or a pipe is written to, and a symbolic link is followed.
llvm::Error writeOutput(llvm::StringRef path, llvm::StringRef bytes,
                        FileMode mode = FileMode::Plain);

} // namespace tutti::driver
