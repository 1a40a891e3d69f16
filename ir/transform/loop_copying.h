// Makes a second version of a loop.
#pragma once

#include "ir/analysis/loops.h"
#include "ir/core/module.h"

namespace tutti::ir {

/// False if an address or an aggregate that the loop defines is used after it. A block parameter
/// cannot take the one, and would hide where the other comes from.
bool canCopyLoop(const Loop& loop, const Function& function);

/// Adds a copy of the loop that nothing enters yet, and returns its header. The values that are
/// used after either version pass through slots, which promote-slots then turns into block
/// parameters.
Block* copyLoop(const Loop& loop, Function& function, TypeTable& types);

} // namespace tutti::ir
