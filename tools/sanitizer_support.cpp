// Fits the sanitizers to the runtime. Linked into the commands and unit tests with TUTTI_SANITIZE.
#include <sanitizer/common_interface_defs.h>

#include <dlfcn.h>
#include <ucontext.h>

namespace {

/// Tells AddressSanitizer which stack this thread is on. Returns the one that it was on.
stack_t announceStack(stack_t stack) {
  const void* bottom = nullptr;
  __sanitizer_start_switch_fiber(nullptr, stack.ss_sp, stack.ss_size);
  __sanitizer_finish_switch_fiber(nullptr, &bottom, &stack.ss_size);
  stack.ss_sp = const_cast<void*>(bottom);
  return stack;
}

} // namespace

// Programs run on a stack of their own. AddressSanitizer's version of this only prints a warning.
extern "C" int swapcontext(ucontext_t* from, const ucontext_t* to) noexcept {
  auto* swap = reinterpret_cast<decltype(&swapcontext)>(dlsym(RTLD_NEXT, "swapcontext"));
  stack_t previous = announceStack(to->uc_stack);
  int result = swap(from, to);
  announceStack(previous);
  return result;
}

extern "C" const char* __asan_default_options() {
  return
      // The fake stack would hide roots from the collector.
      "detect_stack_use_after_return=0:"
      // LLVM's allocators poison memory in our files that its own libraries would not unpoison.
      "allow_user_poisoning=0:"
      // Running out of memory is an error that programs report.
      "allocator_may_return_null=1:"
      // The leak checker cannot run under a debugger. The fuzzer looks for leaks.
      "detect_leaks=0:"
      // Status 1 would pass for a compile error.
      "abort_on_error=1";
}

extern "C" const char* __ubsan_default_options() { return "print_stacktrace=1:abort_on_error=1"; }
