// Calls any function of the runtime, given its row.
#pragma once

#include "ir/core/runtime_functions.h"

namespace tutti::ir {

/// The arguments and the result are in memory.
void invoke(const RuntimeFunction& function, const void* const* arguments, void* result);

} // namespace tutti::ir
