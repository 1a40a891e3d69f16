// Finds out whether Make or Ninja is running us, as no one spelling of an odd path suits both.
#pragma once

#include <cstdint>

namespace tutti::driver {

enum class BuildTool : uint8_t { Make, Ninja };

/// Returns the nearer of the two among this process's ancestors, or Make if there is neither.
BuildTool callingBuildTool();

} // namespace tutti::driver
