// The passes. Each has a file of its own, which opens with an example.
#pragma once

#include "ir/core/module.h"

namespace tutti::ir {

void removeUnreachable(Module& module);
void promoteSlots(Module& module);
void allocateOnStack(Module& module);
void removeDeadCode(Module& module);
void threadConditions(Module& module);
void promoteGlobals(Module& module);
void specialiseCalls(Module& module);
void specialiseDynamic(Module& module);
void narrowIntegers(Module& module);
void foldConversions(Module& module);
void fuseAppends(Module& module);
void flattenBranches(Module& module);
void countLines(Module& module);
void keepForC(Module& module);
void holdVariablesForC(Module& module);

/// The part of `removeUnreachable` that other passes need done first.
void removeUnreachableBlocks(Function& function);

} // namespace tutti::ir
