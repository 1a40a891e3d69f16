// Runs a program or its tests at once in the interpreter and, if that turns out to take a while, as
// optimised native code. What a program does depends only on its input and its random seed, so
// there is no need to carry its state across: the native code starts from the beginning, is given
// the same input again, and has the output that was already written held back.
#pragma once

#include "ir/core/module.h"
#include "tools/driver/native_tier.h"
#include "tools/driver/request.h"

namespace tutti::driver {

/// Returns the exit status. The module must not call C or count its lines, as neither can be
/// undone.
int runInTiers(const ir::Module& module, const TestArguments& tests, NativeTier::Compile compile,
               PhaseTimer& timer);

} // namespace tutti::driver
