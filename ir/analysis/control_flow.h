// The order of a function's blocks, and which of them can run again.
#pragma once

#include "ir/core/function.h"

namespace tutti::ir {

/// The blocks that the entry reaches, each after all that dominate it. Where there is a choice, a
/// branch's true side comes first, as in the source.
std::vector<Block*> reversePostOrder(const Function& function);

/// The blocks that the entry reaches, but that do not reach themselves. Unlike `LoopTree`, this
/// counts irreducible cycles too.
std::vector<Block*> blocksOutsideLoops(const Function& function);

} // namespace tutti::ir
