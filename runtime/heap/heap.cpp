// Sets up Boehm's collector and its roots, and decides where each block goes: small ones come from
// free lists, and large arrays are placed to suit the processor's cache.
#include "runtime/heap/heap.h"

#include "runtime/abi/functions.h"
#include "runtime/errors/errors.h"
#include "runtime/system/memory_limit.h"
#include "runtime/system/stack.h"

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <search.h>
#include <span>
#include <sys/mman.h>
#include <unistd.h>
#include <utility>

#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>

namespace tutti::runtime {
namespace {

// Small enough for the processor's caches, large enough that collections are rare.
constexpr size_t bytesBetweenCollections = size_t{4} << 20;

constexpr size_t stateSize = sizeof(uintptr_t);

struct Heap {
  /// Null in a C program.
  const Program* program;
  const Library* libraries;
  void (*visitOtherStacks)(RootVisitor visit);
  void* stackTop;
  /// A tree of what libraries have given to C, each by its `homeOf`.
  void* keptForC;
  bool started;
  bool knowsThread;
  bool isLimited;
  int scannedKind;
  /// Of a block that rows share. Its last word is their size.
  int rowsKind;
  GC_push_other_roots_proc pushCollectorRoots;
  /// For testing: collect at every so-manyth allocation.
  unsigned long stressInterval;
  unsigned long allocations;
  size_t staggeredBlocks;
  /// The arrays of one size that have been made in a row, and the room that is left for more.
  struct {
    size_t size;
    size_t count;
    std::span<char> room;
  } rows;
} heap;

int compareAddresses(const void* left, const void* right) {
  return std::less()(right, left) - std::less()(left, right);
}

void pushRootsOf(const Program& program) {
  for (size_t i = 0; i < program.rootCount; ++i) {
    const Root& root = program.roots[i];
    GC_push_all_eager(root.start, static_cast<char*>(root.start) + root.size);
  }
}

void pushRoots() {
  if (heap.pushCollectorRoots)
    heap.pushCollectorRoots();
  if (heap.visitOtherStacks)
    heap.visitOtherStacks(GC_push_all_eager);
  if (heap.program)
    pushRootsOf(*heap.program);
  for (const Library* library = heap.libraries; library; library = library->next)
    pushRootsOf(*library->program);
  twalk(heap.keptForC, [](const void* node, VISIT visit, int /*depth*/) {
    // A node starts with its key.
    auto* key = static_cast<char*>(const_cast<void*>(node));
    if (visit == postorder || visit == leaf)
      GC_push_all_eager(key, key + sizeof(void*));
  });
}

// The lists are no roots, so a collection takes their blocks back.
void dropFreeLists() {
  std::memset(static_cast<void*>(tutti_free_lists), 0, sizeof(FreeLists));
  heap.rows.room = {};
}

// Libraries have them, and so has any program that can call one.
bool hasInteriorPointers() { return !heap.program || heap.program->interiorPointers; }

// If its first tables find no room, the collector ends the process in its own way.
void checkRoomForCollector() {
  constexpr size_t size = size_t{2} << 20;
  do {
    void* room = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (room != MAP_FAILED) {
      munmap(room, size);
      return;
    }
  } while (shrinkLargeStack());
  failOutOfMemory(size);
}

[[gnu::noinline]] void startCollector() {
  heap.started = heap.knowsThread = true;
  GC_stack_base stackBase{heap.stackTop};
  GC_set_stackbottom(nullptr, &stackBase);
  // The program's roots are listed, so the compiler's own data need not be scanned in the JIT.
  GC_set_no_dls(1);
  GC_set_all_interior_pointers(hasInteriorPointers());
  GC_set_warn_proc(GC_ignore_warn_proc);
  GC_set_dont_precollect(1);
  GC_set_min_bytes_allocd(bytesBetweenCollections);
  GC_set_free_space_divisor(2);
  GC_set_markers_count(1);
  // Its own choice for restarting threads is SIGXCPU, which must still end a program at its limit.
  GC_set_suspend_signal(SIGRTMAX - 2);
  GC_set_thr_restart_signal(SIGRTMAX - 1);
  // GC_ENABLE_INCREMENTAL in the environment must neither protect pages nor, as the free lists are
  // dropped only then, cause any collection but a full one.
  GC_set_manual_vdb_allowed(1);
  checkRoomForCollector();
  GC_init();
  GC_set_full_freq(0);
  GC_set_time_limit(GC_TIME_UNLIMITED);
  GC_expand_hp(bytesBetweenCollections);
  GC_set_max_retries(1);
  // Without interior pointers, these are the only offsets at which the heap points into a block.
  for (size_t offset : {size_t{1} /* a Big */, stateSize, sizeof(List)})
    GC_register_displacement(offset);
  GC_set_start_callback(dropFreeLists);
  heap.pushCollectorRoots = GC_get_push_other_roots();
  GC_set_push_other_roots(pushRoots);
  // The standard kind assumes that a block's last word is padding. This one scans every word.
  heap.scannedKind = static_cast<int>(GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, 1, 1));
  heap.rowsKind = static_cast<int>(GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, 0, 0));
  if (const char* interval = std::getenv("TUTTI_GC_STRESS"))
    heap.stressInterval = std::strtoul(interval, nullptr, 10);
}

[[gnu::noinline]] void registerThread() {
  GC_stack_base stackBase{heap.stackTop};
  // Registering allocates, and a collection at that point would not yet see this stack.
  GC_disable();
  GC_register_my_thread(&stackBase);
  GC_enable();
  heap.knowsThread = true;
}

/// Under a limit on address space, or with overcommit off, the stack's unused part takes room too.
[[gnu::noinline]] bool findRoomFor(size_t size) {
  size_t wanted = GC_get_heap_size() + GC_get_unmapped_bytes() + size + bytesBetweenCollections;
  return wanted <= memoryLimit() && shrinkLargeStack();
}

/// `take` asks the collector for a block of `size` bytes, and gives null if there is none.
template <typename Take>
void* askCollector(size_t size, Take take) {
  if (!heap.started)
    startCollector();
  if (!heap.knowsThread)
    registerThread();
  // Run out of memory with a message before the kernel ends the process without one.
  if (!heap.isLimited && GC_get_heap_size() + size > 2 * bytesBetweenCollections) {
    GC_set_max_heap_size(memoryLimit());
    heap.isLimited = true;
  }
  if (heap.stressInterval != 0 && ++heap.allocations % heap.stressInterval == 0)
    GC_gcollect();
  while (true) {
    if (void* block = take())
      return block;
    if (!findRoomFor(size))
      failOutOfMemory(size);
  }
}

[[gnu::noinline]] void* takeFromCollector(size_t size, bool scanned) {
  return askCollector(size, [&] {
    int kind = scanned ? heap.scannedKind : GC_I_PTRFREE;
    if (size > largestSmallBlock || heap.stressInterval != 0)
      return GC_generic_malloc(size, kind);
    void* block = nullptr;
    GC_generic_malloc_many(size, kind, &block);
    if (block)
      tutti_free_lists[scanned][size / heapGranule] = std::exchange(GC_NEXT(block), nullptr);
    return block;
  });
}

/// `size` is a positive multiple of the granule. Only scanned blocks arrive zeroed.
[[gnu::always_inline]] inline void* takeBlock(size_t size, bool scanned) {
  if (size <= largestSmallBlock) {
    void*& list = tutti_free_lists[scanned][size / heapGranule];
    if (void* block = list) {
      list = GC_NEXT(block);
      GC_NEXT(block) = nullptr;
      return block;
    }
  }
  return takeFromCollector(size, scanned);
}

/// The collector starts blocks of one size at the same few places in a page, so the rows of a
/// matrix would compete for the same sets of the processor's cache. This shifts each a little.
[[gnu::noinline]] char* takeStaggeredBlock(size_t size, bool scanned) {
  constexpr size_t cacheLine = 64;
  constexpr size_t page = 4096;
  auto* block = static_cast<char*>(takeFromCollector(size + std::min(size / 8, page), scanned));
  size_t places = (GC_size(block) - size) / cacheLine + 1;
  return block + heap.staggeredBlocks++ % places * cacheLine;
}

size_t& rowSizeIn(char* sharedBlock) {
  return reinterpret_cast<size_t*>(sharedBlock + GC_size(sharedBlock))[-1];
}

/// Many arrays of one size are likely to be the rows of a matrix, which are read fastest if they
/// lie end to end. So a few share a block, which lives as long as any of them. They must hold no
/// pointers, or a dead one would keep other blocks alive.
char* takeRow(size_t size) {
  constexpr size_t mostRowsInBlock = 16;
  constexpr size_t largestSharedBlock = size_t{128} << 10;
  auto& rows = heap.rows;
  if (rows.size != size)
    rows = {size, 0, {}};
  size_t count = std::min({++rows.count / 2, mostRowsInBlock, largestSharedBlock / size});
  if (count < 2)
    return takeStaggeredBlock(size, false);
  if (rows.room.empty()) {
    size_t total = count * size + sizeof size;
    auto* block = static_cast<char*>(
        askCollector(total, [&] { return GC_generic_malloc(total, heap.rowsKind); }));
    rowSizeIn(block) = size;
    rows.room = {block, count * size};
  }
  return std::exchange(rows.room, rows.room.subspan(size)).data();
}

/// One address for all that lie in the same allocation: the start of its block, or of its row in a
/// shared block. Null outside the heap.
void* homeOf(void* address) {
  auto* block = static_cast<char*>(GC_base(address));
  if (!block || GC_get_kind_and_size(block, nullptr) != heap.rowsKind)
    return block;
  size_t offset = static_cast<char*>(address) - block;
  return block + (offset - offset % rowSizeIn(block));
}

/// Null if no freeable block can start at `address`.
uintptr_t* stateOf(void* address) {
  bool hasRoom = reinterpret_cast<uintptr_t>(address) % heapGranule == stateSize;
  return hasRoom ? static_cast<uintptr_t*>(address) - 1 : nullptr;
}

bool isInState(void* address, uintptr_t mark) {
  const uintptr_t* state = stateOf(address);
  return state && *state == (reinterpret_cast<uintptr_t>(address) ^ mark);
}

} // namespace

FreeLists tutti_free_lists;

void setProgramRoots(const Program& program) { heap.program = &program; }
void setLibraryRoots(const Library* libraries) { heap.libraries = libraries; }
void setOtherStacks(void (*visitEach)(RootVisitor)) { heap.visitOtherStacks = visitEach; }

void collectOnStack(void* stackTop) { heap.stackTop = stackTop; }

void releaseThread() {
  if (!std::exchange(heap.knowsThread, false))
    return;
  GC_allow_register_threads();
  GC_unregister_my_thread();
}

void tutti_keep_for_c(void* start, int64_t size) {
  if (!heap.started || GC_is_heap_ptr(start))
    return;
  for (void* word : std::span(static_cast<void**>(start), size / sizeof(void*))) {
    void* home = homeOf(word);
    // Nothing would release a block that has been freed already.
    if (home && !isInState(word, freedMark) && !tsearch(home, &heap.keptForC, compareAddresses))
      failOutOfMemory(sizeof home);
  }
}

void* allocateBytes(size_t size) { return takeBlock(blockSize(size, 0), false); }

void* allocateScanned(size_t size) { return takeBlock(blockSize(size, 0), true); }

void releaseOutgrown(void* block, size_t size) {
  if (size < bytesBetweenCollections)
    return;
  // A block this large starts a page.
  madvise(block, size - size % sysconf(_SC_PAGESIZE), MADV_DONTNEED);
  GC_free(block);
}

uint64_t collectionCount() { return GC_get_gc_no(); }

void failOutOfMemory(size_t request) {
  failInProgram("out of memory: cannot allocate %zu bytes", request);
}

void* tutti_allocate(uint64_t size, uint8_t flags) {
  size_t header = (flags & Freeable) ? stateSize : 0;
  size_t total = blockSize(size, flags);
  bool scanned = flags & HoldsPointers;
  char* block = nullptr;
  if (total <= largestSmallBlock || !(flags & HoldsArray) || !hasInteriorPointers())
    block = static_cast<char*>(takeBlock(total, scanned));
  else
    block = scanned ? takeStaggeredBlock(total, true) : takeRow(total);
  if (!scanned)
    std::memset(block, 0, total);
  if (flags & Freeable)
    *reinterpret_cast<uintptr_t*>(block) = reinterpret_cast<uintptr_t>(block + header) ^ liveMark;
  return block + header;
}

// Globals do not count: their addresses can be small enough to be mistaken for ordinary numbers.
uint8_t tutti_is_address(int64_t word) {
  auto* address = reinterpret_cast<char*>(word);
  return (address >= __builtin_frame_address(0) && address < heap.stackTop) ||
         (heap.started && GC_is_heap_ptr(address));
}

// Freeing only records the fact. The collector reclaims the block once nothing points to it.
void tutti_free(void* block, Site site) {
  if (!block)
    return;
  if (isInState(block, liveMark)) {
    *stateOf(block) = reinterpret_cast<uintptr_t>(block) ^ freedMark;
    if (heap.keptForC)
      tdelete(homeOf(block), &heap.keptForC, compareAddresses);
    return;
  }
  if (isInState(block, freedMark))
    failAt(site, "double free: this block has already been freed");
  failAt(site, "invalid free: this is not the start of a block made by 'new'");
}

} // namespace tutti::runtime
