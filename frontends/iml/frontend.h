// IML: an imperative mini language with parameter modes and static initialisation checking.
#pragma once

#include "frontends/common/frontend.h"

namespace tutti::iml {

std::unique_ptr<Frontend> makeFrontend(Compilation& compilation);

} // namespace tutti::iml
