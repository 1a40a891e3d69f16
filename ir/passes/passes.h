// The passes. Each has a file of its own, which opens with an example. A pass returns what
// it may have changed, but for what it has already told `Analyses::invalidate`.
#pragma once

#include "ir/analysis/analyses.h"

namespace tutti::ir {

Changed removeUnreachable(Module& module, Analyses& analyses);
Changed promoteSlots(Module& module, Analyses& analyses);
Changed allocateOnStack(Module& module, Analyses& analyses);
Changed inlineCalls(Module& module, Analyses& analyses);
Changed unrollRecursion(Module& module, Analyses& analyses);
Changed removeDeadCode(Module& module, Analyses& analyses);
Changed threadConditions(Module& module, Analyses& analyses);
Changed promoteGlobals(Module& module, Analyses& analyses);
Changed specialiseCalls(Module& module, Analyses& analyses);
Changed specialiseDynamic(Module& module, Analyses& analyses);
Changed narrowIntegers(Module& module, Analyses& analyses);
Changed foldConversions(Module& module, Analyses& analyses);
Changed fuseAppends(Module& module, Analyses& analyses);
Changed flattenBranches(Module& module, Analyses& analyses);
Changed hoistGuards(Module& module, Analyses& analyses);
Changed expandGuards(Module& module, Analyses& analyses);
Changed numberValues(Module& module, Analyses& analyses);
Changed countLines(Module& module, Analyses& analyses);
Changed keepForC(Module& module, Analyses& analyses);
Changed holdVariablesForC(Module& module, Analyses& analyses);

/// In instructions. LLVM hardly optimises a larger function, so the fast paths of expand-guards
/// would only take long to compile.
inline constexpr size_t largestExpandedFunction = 5'000;

/// The part of `removeUnreachable` that other passes need done first. It leaves the blocks in
/// reverse post-order.
Changed removeUnreachableBlocks(Function& function);

} // namespace tutti::ir
