// Which of TIR's types can cross into C, and back.
#pragma once

#include "ir/core/type.h"

namespace tutti::ir {

/// Whether C can declare a field of the type. Any struct may be pointed to, as C need not look in.
bool isCData(const Type* type);
/// C passes no arrays. It takes a string as a `const char *`.
bool isCParameter(const Type* type);
bool isCResult(const Type* type);
bool isCSignature(const Type* functionType);

/// Whether a value that crosses may give both sides the same block. C gets only copies of strings.
bool mayLeadToSharedBlock(const Type* type);

} // namespace tutti::ir
