// Tells Make and Ninja which files an output was made from.
#pragma once

#include <llvm/Support/Error.h>

namespace tutti::driver {

/// A rule in Make's syntax. Each input but the first also gets an empty rule, so that Make goes on
/// when that file has been removed. Fails for a path that the syntax cannot hold.
llvm::Expected<std::string> formatDepfile(llvm::StringRef output,
                                          llvm::ArrayRef<std::string> inputs);

} // namespace tutti::driver
