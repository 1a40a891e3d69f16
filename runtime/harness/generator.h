// Runs a generated test on many combinations of arguments, and finds the simplest for each failure.
#pragma once

#include "runtime/harness/isolation.h"

namespace tutti::runtime {

/// Reports each distinct failure, or else one passed check.
void runGenerated(Isolator& isolator, const TestBlock& block, double timeoutSeconds,
                  EventSink& sink);

} // namespace tutti::runtime
