// Compares what instructions hold besides their operands.
#pragma once

#include "ir/core/instruction.h"

#include <llvm/ADT/Hashing.h>

namespace tutti::ir {

/// Constants are the same only if their bits are: 0.0 is not -0.0, and a NaN is itself.
bool isSame(const Immediate& left, const Immediate& right);
llvm::hash_code hashOf(const Immediate& immediate);

} // namespace tutti::ir
