// Infers, over the whole program, which kinds of value each dynamic value may hold.
#pragma once

#include "ir/module.h"

#include <llvm/ADT/DenseMap.h>

namespace tutti::ir {

enum class Kinds : uint8_t {
  None = 0,
  Nil = 1,
  Integer = 2,
  Float = 4,
  /// A bool, a string, a list or a hash.
  Other = 8,
  /// What arithmetic takes as an integer.
  Whole = Nil | Integer,
  Numeric = Whole | Float,
  Any = Numeric | Other,
  LLVM_MARK_AS_BITMASK_ENUM(Other)
};

inline bool isWithin(Kinds kinds, Kinds allowed) { return (kinds & ~allowed) == Kinds::None; }

/// Follows values through blocks, calls and globals, but not through other memory. All calls of a
/// function share one answer. A value that can never be computed has no entry.
llvm::DenseMap<const void*, Kinds> inferDynamicKinds(const Module& module);

} // namespace tutti::ir
