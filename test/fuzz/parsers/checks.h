// What must hold of any input at all. An input may be refused; an error from these functions is a
// fault in the compiler.
#pragma once

#include "frontends/common/frontend.h"

namespace tutti::fuzz {

/// Takes a source through the frontend. If it passes the checker, its TIR must pass `checkModule`.
/// Returns whether it got that far.
llvm::Expected<bool> checkSource(const Language& language, llvm::StringRef text);

/// If the text parses and verifies, it must pass `checkModule`. Returns whether it got that far.
llvm::Expected<bool> checkTir(llvm::StringRef text);

/// The module must verify, and its text must parse back to a module with the same text. Both must
/// hold again after the default passes.
llvm::Error checkModule(ir::Module& module);

} // namespace tutti::fuzz
