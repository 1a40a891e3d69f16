// Runs one test block in a process of its own, so that it starts afresh and can be stopped.
#pragma once

#include "runtime/harness/reporter.h"

namespace tutti::runtime {

/// Passes the block's events to `reporter`, and counts them in `totals`.
void runIsolated(const Program& program, const TestBlock& block, double timeoutSeconds,
                 Reporter& reporter, Totals& totals);

} // namespace tutti::runtime
