// The C declarations of the functions in functions.def.
#pragma once

#include "runtime/abi/layouts.h"

namespace tutti::runtime {

#define TUTTI_ATTRIBUTES_Pure
#define TUTTI_ATTRIBUTES_Allocator
#define TUTTI_ATTRIBUTES_Internal
#define TUTTI_ATTRIBUTES_Collective
#define TUTTI_ATTRIBUTES_Opaque
#define TUTTI_ATTRIBUTES_Failure [[noreturn]]
#define RUNTIME_FUNCTION(name, Result, parameters, behaviour, ...)                                 \
  extern "C" TUTTI_ATTRIBUTES_##behaviour Result tutti_##name parameters;
#include "runtime/abi/functions.def"
#undef RUNTIME_FUNCTION

} // namespace tutti::runtime
