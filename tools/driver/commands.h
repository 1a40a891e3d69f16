// Carries out `run`, `build`, `test` and `check`.
#pragma once

#include "tools/driver/request.h"

namespace tutti::driver {

/// Returns the exit status.
int execute(const Request& request);

} // namespace tutti::driver
