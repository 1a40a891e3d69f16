// Tells Make and Ninja which files an output was made from.
#pragma once

#include "tools/driver/build_tool.h"

#include <llvm/Support/Error.h>

namespace tutti::driver {

/// Writes a rule in Make's syntax to `path`. Each input but the first also gets an empty rule, so
/// that Make goes on when that file has been removed. An input whose name Ninja cannot read is
/// listed as a symbolic link, which this makes. Fails for any other name that `reader` cannot read.
llvm::Error writeDepfile(llvm::StringRef path, BuildTool reader, llvm::StringRef output,
                         llvm::ArrayRef<std::string> inputs);

} // namespace tutti::driver
