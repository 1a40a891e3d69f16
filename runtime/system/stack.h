// The stack that programs run on: large enough for deep recursion, with overflow reported.
#pragma once

#include "runtime/abi/layouts.h"

namespace tutti::runtime {

/// Reserves the stack and starts watching for its overflow. Returns its highest address.
void* createLargeStack();
/// Smaller than usual under a tight limit on memory.
size_t largeStackSize();
/// Makes it overflow before memory runs out. Call this while the stack is all but empty.
void fitLargeStackToMemory();
/// Gives half of it back to the system, if the caller runs on it and can spare that much.
bool shrinkLargeStack();

/// Runs `entry` on that stack, in the calling thread.
int runOnLargeStack(Entry entry);

} // namespace tutti::runtime
