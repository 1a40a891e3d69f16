// Checks the invariants that passes, the interpreter and code generation rely on:
//  - no struct contains itself, and no value or set of globals is larger than `maxTypeSize`;
//  - the entry and the tests have the type fn() -> i32, and a module does not have both;
//  - each block ends in its only terminator, and no edge leads to the entry block;
//  - block parameters, the function's own aside, are neither void nor aggregates;
//  - each instruction is well typed, has only attributes that it allows, and has a location;
//  - a location's chain of inlined calls leads to ever earlier ones, and so ends;
//  - each use in a reachable block is dominated by its definition.
#pragma once

#include "ir/core/module.h"

#include <llvm/Support/Error.h>

namespace tutti::ir {

/// Reports the first broken invariant.
llvm::Error verify(Module& module);

} // namespace tutti::ir
