// Runs a program at once in the interpreter and, if it turns out to take a while, as optimised
// native code. What a program does depends only on its input and its random seed, so there is no
// need to carry its state across: the native code starts from the beginning, is given the same
// input again, and has the output that was already written held back.
#pragma once

#include "ir/module.h"

#include <llvm/Support/Error.h>

namespace tutti::driver {

/// `compile` gives the module's object code. It is not called for a program that ends quickly, and
/// is otherwise called in a process of its own. The module must not call C, which cannot be
/// replayed.
int runInTiers(const ir::Module& module, llvm::function_ref<llvm::Expected<std::string>()> compile);

} // namespace tutti::driver
