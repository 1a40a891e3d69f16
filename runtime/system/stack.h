// The stack that programs run on: large enough for deep recursion, with a guard below it.
#pragma once

#include "runtime/abi/layouts.h"

#include <csignal>

namespace tutti::runtime {

using FaultHandler = void (*)(int signal, siginfo_t* info, void* context);

/// Reserves the stack, and has `onFault` called for each invalid access of memory, even when the
/// stack is full. Returns its highest address, or null if there is no room for it.
void* createLargeStack(FaultHandler onFault);
/// A fault at such an address is an overflow of the stack.
bool isInStackGuard(const void* address);
/// Smaller than usual under a tight limit on memory.
size_t largeStackSize();
/// Makes it overflow before memory runs out. Call this while the stack is all but empty.
void fitLargeStackToMemory();
/// Gives half of it back to the system, if the caller runs on it and can spare that much.
bool shrinkLargeStack();

/// Runs `entry` on that stack, in the calling thread.
int runOnLargeStack(Entry entry);

} // namespace tutti::runtime
