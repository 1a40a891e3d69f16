// Jypa: Java's static types and braces around Python's values.
#pragma once

#include "frontends/common/frontend.h"

namespace tutti::jypa {

std::unique_ptr<Frontend> makeFrontend(Compilation& compilation);

} // namespace tutti::jypa
