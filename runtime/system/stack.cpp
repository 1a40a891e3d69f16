// Maps the stack with a guard below it, switches to it, and watches for faults.
#include "runtime/system/stack.h"

#include "runtime/system/memory_limit.h"

#include <algorithm>
#include <sys/mman.h>
#include <ucontext.h>

namespace tutti::runtime {
namespace {

// Room for 100,000 calls of 10 KB each. Only the pages that a program touches cost memory.
constexpr size_t preferredSize = size_t{1} << 30;
constexpr size_t smallestSize = size_t{1} << 20;
// What a C program has. However short of room the heap is, further calls keep this much.
constexpr size_t ordinarySize = size_t{8} << 20;
// Compiled code probes every page of a large frame; the margin is for C code, which may not.
constexpr size_t guardSize = size_t{1} << 20;
constexpr size_t signalStackSize = size_t{64} << 10;

struct Stack {
  char* guard;
  size_t size;
  Entry entry;
  int result;
} stack;

void watchForFaults(char* signalStack, FaultHandler onFault) {
  stack_t alternate{.ss_sp = signalStack, .ss_flags = 0, .ss_size = signalStackSize};
  sigaltstack(&alternate, nullptr);
  struct sigaction action{};
  action.sa_sigaction = onFault;
  // Reporting a fault may cause another.
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER;
  sigaction(SIGSEGV, &action, nullptr);
  sigaction(SIGBUS, &action, nullptr);
}

/// Takes whole multiples of the guard's size from the low end.
bool cutOff(size_t amount) {
  amount -= amount % guardSize;
  if (amount == 0 || mprotect(stack.guard + amount, guardSize, PROT_NONE) != 0)
    return false;
  munmap(stack.guard, amount);
  stack.guard += amount;
  stack.size -= amount;
  return true;
}

void callEntry() { stack.result = stack.entry.function(stack.entry.context); }

} // namespace

// One mapping holds, from low to high: the stack for signals, the guard and the stack itself. With
// overcommit off, all of it counts as used, and a smaller one may have to do.
void* createLargeStack(FaultHandler onFault) {
  for (size_t size = preferredSize; size >= smallestSize; size /= 4) {
    void* memory = mmap(nullptr, signalStackSize + guardSize + size, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (memory == MAP_FAILED)
      continue;
    stack.guard = static_cast<char*>(memory) + signalStackSize;
    stack.size = size;
    if (mprotect(stack.guard, guardSize, PROT_NONE) != 0)
      break;
    watchForFaults(static_cast<char*>(memory), onFault);
    return stack.guard + guardSize + size;
  }
  return nullptr;
}

bool isInStackGuard(const void* address) {
  auto offset = reinterpret_cast<uintptr_t>(address) - reinterpret_cast<uintptr_t>(stack.guard);
  return offset < guardSize;
}

size_t largeStackSize() { return stack.size; }

void fitLargeStackToMemory() { cutOff(stack.size - std::min(stack.size, memoryLimit())); }

bool shrinkLargeStack() {
  size_t room = reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) -
                (reinterpret_cast<uintptr_t>(stack.guard) + guardSize);
  bool isOnStack = room <= stack.size;
  return isOnStack && room >= stack.size / 2 + ordinarySize && cutOff(stack.size / 2);
}

int runOnLargeStack(Entry entry) {
  stack.entry = entry;
  ucontext_t caller;
  ucontext_t program;
  getcontext(&program);
  program.uc_stack.ss_sp = stack.guard + guardSize;
  program.uc_stack.ss_size = stack.size;
  program.uc_link = &caller;
  makecontext(&program, callEntry, 0);
  swapcontext(&caller, &program);
  return stack.result;
}

} // namespace tutti::runtime
