// Which writes can change what a read gives. Memory falls into alias classes that never overlap,
// and within a class, types, names and kinds tell some places apart.
#pragma once

#include "ir/analysis/call_graph.h"

namespace tutti::ir {

enum class AliasClasses : uint8_t {
  None = 0,
  /// What `load` and `store` reach.
  Variables = 1,
  /// The lengths of lists, the keys of hashes, and where the items of both are.
  Shapes = 2,
  ListItems = 4,
  HashValues = 8,
  /// What a string remembers about its own characters.
  StringCaches = 16,
  Collections = Shapes | ListItems | HashValues,
  All = Variables | Collections | StringCaches,
  LLVM_MARK_AS_BITMASK_ENUM(StringCaches)
};

inline bool overlaps(AliasClasses a, AliasClasses b) { return (a & b) != AliasClasses::None; }

// Neither counts the memory that the instruction itself allocates. A call may use all.
AliasClasses classesReadBy(const Instruction& instruction);
AliasClasses classesWrittenBy(const Instruction& instruction);

/// For each function, what it and its callees may write.
using WrittenClasses = llvm::DenseMap<const Function*, AliasClasses>;
WrittenClasses findClassesWritten(const CallGraph& calls);

/// Whether running `writer` can change the result of a `reader` that runs later.
bool mayOverwrite(const Instruction& writer, const Instruction& reader);

} // namespace tutti::ir
