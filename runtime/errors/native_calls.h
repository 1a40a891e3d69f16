// Finds the active calls of compiled code. libgcc's unwinder gives the return addresses, and the
// `CallTable` of the program or of a library says what each stands for.
#pragma once

#include "runtime/abi/layouts.h"

namespace tutti::runtime {

/// Makes runtime errors show the calls of `program`, if it is compiled.
void traceNativeCalls(const Program& program);
/// Adds those of the whole list that starts with `libraries`.
void traceLibraryCalls(const Library* libraries);

} // namespace tutti::runtime
