// Which functions can be active more than once at a time.
#pragma once

#include "ir/module.h"

#include <llvm/ADT/DenseSet.h>

namespace tutti::ir {

/// An indirect call counts as calling every function whose address is taken.
llvm::DenseSet<const Function*> findRecursiveFunctions(const Module& module);

} // namespace tutti::ir
