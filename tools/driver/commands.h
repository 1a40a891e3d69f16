// Makes the plan for a request, and carries it out.
#pragma once

#include "tools/driver/request.h"

namespace tutti::driver {

/// Returns the exit status.
int execute(const Request& request);

} // namespace tutti::driver
