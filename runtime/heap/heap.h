// The garbage-collected heap. Blocks come from `tutti_allocate`, in functions.def.
#pragma once

#include "runtime/abi/layouts.h"

namespace tutti::runtime {

// These tell the collector where pointers are kept. It starts at the first allocation.
void setProgramRoots(const Program& program);
/// Of the whole list that starts with `libraries`.
void setLibraryRoots(const Library* libraries);
using RootVisitor = void (*)(void* start, void* end);
void setOtherStacks(void (*visitEach)(RootVisitor visit));

/// Lets the calling thread allocate, with its pointers below `stackTop`, until `releaseThread`. No
/// other thread may use the heap meanwhile.
void collectOnStack(void* stackTop);
void releaseThread();

/// Allocates a block that holds no pointers and is not zeroed.
void* allocateBytes(size_t size);

/// Allocates a zeroed block that the collector scans.
void* allocateScanned(size_t size);

/// For a block that nothing will use again. If it is large, its memory goes back to the system.
void releaseOutgrown(void* block, size_t size);

/// While this stays the same, no address passes from one block to another.
uint64_t collectionCount();

[[noreturn]] void failOutOfMemory(size_t request);

} // namespace tutti::runtime
