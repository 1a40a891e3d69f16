// Reads the text that printer.h writes. docs/tir.md describes the form.
#pragma once

#include "ir/core/module.h"

#include <llvm/Support/Error.h>

namespace tutti::ir {

/// Fills the empty `module`, which the caller should then verify. An error's message starts with
/// "PATH:LINE:COL: ". Instructions written without a location get their place in the text.
llvm::Error parse(llvm::StringRef text, llvm::StringRef path, Module& module);

} // namespace tutti::ir
