// KIDEB: a small imperative language with pointers, nested functions and inline TAM code.
#pragma once

#include "frontends/common/frontend.h"

namespace tutti::kideb {

std::unique_ptr<Frontend> makeFrontend(Compilation& compilation);

} // namespace tutti::kideb
