// Sets up the stack and malloc, starts programs, and finds the installed files.
#include "tools/driver/process.h"

#include "runtime/entry/program.h"
#include "runtime/harness/harness.h"
#include "runtime/system/descriptors.h"
#include "tools/driver/crash_report.h"

#include <llvm/Support/Alignment.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Path.h>

#include <climits>
#include <malloc.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

namespace tutti::driver {
namespace {

size_t affordableStackSize() {
  // A thread's whole stack counts against a limit, used or not, so it must leave most to the heap.
  constexpr rlim_t limitToStackRatio = 4;
  size_t size = deepStackSize;
  for (auto resource : {RLIMIT_AS, RLIMIT_DATA})
    if (rlimit limit{}; getrlimit(resource, &limit) == 0)
      size = std::min<rlim_t>(size, limit.rlim_cur / limitToStackRatio);
  return size;
}

} // namespace

int refuse(const llvm::Twine& cause, llvm::StringRef command) {
  std::string line = (command + ": error: " + cause).str();
  // A path may hold a line end or an escape sequence.
  std::ranges::replace_if(line, [](unsigned char byte) { return byte < ' '; }, '?');
  runtime::writeStandardError({line, "\n"});
  return runtime::usageErrorStatus;
}

int refuse(llvm::Error error, llvm::StringRef command) {
  return refuse(toString(std::move(error)), command);
}

// Faulting in a large compilation's memory one small page at a time takes a third of its time.
void preferHugePages() {
  // This covers all but the largest compilations, and costs only address space.
  constexpr size_t reservedSize = size_t{512} << 20;
  // A small compilation stays within this, and so need not have a huge page cleared.
  constexpr size_t smallPagesSize = size_t{1} << 20;
  // This is the highest threshold that glibc accepts. It maps larger blocks by themselves.
  constexpr int largestBlockInHeap = 32 << 20;
  // This is glibc's default for M_MMAP_MAX, which cannot be read back.
  constexpr int defaultMaxMappings = 65536;
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY)
    return;
  // These make malloc grow its heap by a block, and keep the room when that is freed.
  mallopt(M_TRIM_THRESHOLD, INT_MAX);
  mallopt(M_MMAP_THRESHOLD, largestBlockInHeap);
  mallopt(M_MMAP_MAX, 0);
  if (auto* block = static_cast<char*>(std::malloc(reservedSize))) {
    size_t skipped = smallPagesSize + llvm::offsetToAlignedAddr(block, llvm::Align(getpagesize()));
    madvise(block + skipped, reservedSize - 2 * smallPagesSize, MADV_HUGEPAGE);
    std::free(block);
  }
  mallopt(M_MMAP_MAX, defaultMaxMappings);
}

int runWithDeepStack(llvm::function_ref<int()> work) {
  // The C library would keep a much smaller stack in its cache after the thread has ended.
  constexpr size_t smallestStackSize = size_t{64} << 20;
  size_t stackSize = affordableStackSize();
  // One thread runs at a time, so a heap of its own would only cost address space.
  mallopt(M_ARENA_MAX, 1);
  struct Job {
    llvm::function_ref<int()> work;
    bool hasDeepStack;
    int status;
  } job{work, stackSize == deepStackSize, 0};
  auto run = [](void* argument) -> void* {
    auto* job = static_cast<Job*>(argument);
    CrashReporter reporter(job->hasDeepStack);
    job->status = job->work();
    return nullptr;
  };

  // LLVM's threads abort if they cannot start. Under a tight limit, our own stack will have to do.
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stackSize);
  pthread_t thread;
  bool hasStarted =
      stackSize >= smallestStackSize && pthread_create(&thread, &attributes, run, &job) == 0;
  pthread_attr_destroy(&attributes);
  if (hasStarted) {
    pthread_join(thread, nullptr);
  } else {
    job.hasDeepStack = false;
    run(&job);
  }
  return job.status;
}

int runProgram(const runtime::Program& program, const TestArguments& arguments) {
  reportOutOfMemoryAsRuntimeError();
  if (program.entry.function)
    return runtime::tutti_main(&program);
  return runtime::runTests(program, asTestOptions(arguments));
}

// The executable is a file in memory, so that there is none to remove.
int execProgram(llvm::StringRef bytes, const std::string& name) {
  int file = memfd_create("program", MFD_CLOEXEC);
  char* arguments[] = {const_cast<char*>(name.c_str()), nullptr};
  if (file >= 0 && runtime::writeFully(file, bytes))
    fexecve(file, arguments, environ);
  return refuse("cannot start the program: " + llvm::errnoAsErrorCode().message());
}

static std::string installedFile(llvm::StringRef name) {
  std::string self = llvm::sys::fs::getMainExecutable("tutti", nullptr);
  // A command with other languages is in bin/ itself.
  llvm::StringRef prefix = llvm::sys::path::parent_path(self);
  if (!prefix.consume_back("/lib/tutti"))
    prefix = llvm::sys::path::parent_path(prefix);
  return (prefix + "/" + name).str();
}

std::string runtimeArchivePath() { return installedFile("lib/tutti/libtutti.a"); }
std::string gdbScriptPath() { return installedFile("share/gdb/auto-load/tutti.py"); }

} // namespace tutti::driver
