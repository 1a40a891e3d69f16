// Changes a text by whole words and lines, in any language. Unlike a change of bytes, that often
// leaves it valid, and so reaches the checker, the lowering and the passes.
#pragma once

#include <llvm/ADT/StringRef.h>

#include <string>

namespace tutti::fuzz {

/// Makes one change, which `seed` decides.
std::string mutate(llvm::StringRef text, unsigned seed);

} // namespace tutti::fuzz
