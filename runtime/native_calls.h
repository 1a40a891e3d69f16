// Finds the active calls of compiled code. libgcc's unwinder gives the return addresses, and the
// program's `CallTable` says what each stands for.
#pragma once

#include "runtime/abi.h"

namespace tutti::runtime {

/// Makes runtime errors show the calls of `program`, if it is compiled.
void traceNativeCalls(const Program& program);

} // namespace tutti::runtime
