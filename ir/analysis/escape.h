// Finds the addresses that may be used after the instruction that made them has run again, or
// after its function has returned.
#pragma once

#include "ir/core/module.h"

#include <llvm/ADT/DenseSet.h>

namespace tutti::ir {

/// An address escapes if it, or one derived from it, is stored, returned, freed, passed to a block,
/// or passed to a function that is unknown or in which the parameter escapes.
llvm::DenseSet<const Value*> findEscapingAddresses(const Module& module);

} // namespace tutti::ir
