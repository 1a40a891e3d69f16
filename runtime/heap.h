// The garbage-collected heap. Blocks come from `tutti_allocate`, in functions.def.
#pragma once

#include "runtime/abi.h"

namespace tutti::runtime {

/// Every block's size is a multiple of this.
inline constexpr size_t heapGranule = 16;

/// Tells the collector where the program keeps its pointers. It starts at the first allocation.
void prepareHeap(const Program& program, void* stackTop);

/// Allocates a block that holds no pointers and is not zeroed.
void* allocateBytes(size_t size);

/// Allocates a zeroed block that the collector scans.
void* allocateScanned(size_t size);

[[noreturn]] void failOutOfMemory(size_t request);

} // namespace tutti::runtime
