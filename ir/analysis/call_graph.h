// How often each function can run: once, many times, or several times at once.
#pragma once

#include "ir/core/module.h"

#include <llvm/ADT/DenseSet.h>

namespace tutti::ir {

/// An indirect call, or one of C, counts as calling every function that is exported or whose
/// address is taken.
llvm::DenseSet<const Function*> findRecursiveFunctions(const Module& module);

/// Once at most in a process: the entry, the tests that are not generated, and each function whose
/// only use is a call, outside any loop, from another of these.
std::vector<Function*> findFunctionsThatRunOnce(const Module& module);

} // namespace tutti::ir
