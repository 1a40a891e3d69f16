// Replaces calls by copies of their callees. Which calls are worth it is for a pass to say.
#pragma once

#include "ir/core/module.h"

namespace tutti::ir {

/// Inlines `calls`, which are direct calls in `caller`, in time linear in the size of the result.
/// Each gets its callee as it was before, so that may be the caller itself. A copy keeps its
/// claims, as they hold for all callers, and its locations say where it was inlined. The blocks
/// that nothing reaches are dropped, but a callee that is left without calls is not.
void inlineInto(Function& caller, llvm::ArrayRef<Instruction*> calls, TypeTable& types);

/// What a copy of a function adds to its caller.
struct InliningCost {
  /// Those that take time to run, which constants and jumps do not.
  size_t instructions = 0;
  /// Of slots and aggregate values. No two copies share theirs.
  uint64_t frameBytes = 0;
};

/// The most that copies should add to a frame, in bytes, as each level of a recursion may hold it.
inline constexpr uint64_t mostFrameGrowth = 256;

/// None if the function must not be inlined: its claim to run once would no longer be tested.
std::optional<InliningCost> costOfInlining(const Function& callee);

} // namespace tutti::ir
