// Reads `tutti`'s command line.
#pragma once

#include "tools/driver/request.h"

#include <variant>

namespace tutti::driver {

/// Returns the request, or the exit status if the command line has been dealt with.
std::variant<Request, int> parseCommandLine(int argumentCount, char** arguments);

} // namespace tutti::driver
