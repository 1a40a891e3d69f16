// OpenJ: a scripting language with dynamic types and dynamic scope.
#pragma once

#include "frontends/common/frontend.h"

namespace tutti::openj {

std::unique_ptr<Frontend> makeFrontend(Compilation& compilation);

} // namespace tutti::openj
