// JaTesté: a C-like language whose functions carry their tests.
#pragma once

#include "frontends/common/frontend.h"

namespace tutti::jateste {

std::unique_ptr<Frontend> makeFrontend(Compilation& compilation);

} // namespace tutti::jateste
