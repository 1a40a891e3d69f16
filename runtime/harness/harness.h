// Runs a program's test blocks and reports on them.
#pragma once

#include "runtime/abi/layouts.h"
#include "runtime/harness/next_tier.h"
#include "runtime/harness/options.h"

namespace tutti::runtime {

/// Returns the exit status: 1 if anything failed. The process must have only one thread.
int runTests(const Program& program, const TestOptions& options, NextTier* nextTier = nullptr);

/// The `main` of a test executable. `presets` are the arguments that it was built with, which its
/// own override.
extern "C" int tutti_test_main(const Program* program, int presetCount, char** presets,
                               int argumentCount, char** arguments);

} // namespace tutti::runtime
