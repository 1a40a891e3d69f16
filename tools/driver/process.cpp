#include "tools/driver/process.h"

#include "runtime/harness/harness.h"
#include "runtime/output.h"
#include "runtime/program.h"

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Path.h>

#include <malloc.h>
#include <pthread.h>
#include <sys/mman.h>
#include <unistd.h>

namespace tutti::driver {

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

int runWithDeepStack(llvm::function_ref<int()> work) {
  constexpr size_t stackSize = size_t{256} << 20;
  // One thread runs at a time, so a heap of its own would only cost address space.
  mallopt(M_ARENA_MAX, 1);
  struct Job {
    llvm::function_ref<int()> work;
    int status;
  } job{work, 0};
  auto run = [](void* argument) -> void* {
    auto* job = static_cast<Job*>(argument);
    job->status = job->work();
    return nullptr;
  };

  // LLVM's threads abort if they cannot start. Under a tight limit, our own stack will have to do.
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stackSize);
  pthread_t thread;
  bool hasStarted = pthread_create(&thread, &attributes, run, &job) == 0;
  pthread_attr_destroy(&attributes);
  if (!hasStarted)
    return work();
  pthread_join(thread, nullptr);
  return job.status;
}

int runProgram(const runtime::Program& program, const TestArguments& arguments) {
  if (program.entry.function)
    return runtime::tutti_main(&program);
  return runtime::runTests(program, asTestOptions(arguments));
}

runtime::TestOptions asTestOptions(const TestArguments& arguments) {
  runtime::TestOptions options;
  for (const runtime::TestOption& option : runtime::testOptionTable)
    if (auto given = arguments.find(option.name); given != arguments.end())
      option.set(options, given->second.c_str());
  return options;
}

std::vector<std::string> asCommandLine(const TestArguments& arguments) {
  std::vector<std::string> words;
  for (const runtime::TestOption& option : runtime::testOptionTable)
    if (auto given = arguments.find(option.name); given != arguments.end())
      words.push_back("--" + given->first + (option.isFlag() ? "" : "=" + given->second));
  return words;
}

// From a file in memory, so that there is none to remove.
int becomeExecutable(llvm::StringRef bytes, const std::string& name) {
  int file = memfd_create("program", MFD_CLOEXEC);
  char* arguments[] = {const_cast<char*>(name.c_str()), nullptr};
  if (file >= 0 && runtime::writeFully(file, bytes))
    fexecve(file, arguments, environ);
  return refuse("cannot start the program: " + llvm::errnoAsErrorCode().message());
}

static std::string installedFile(llvm::StringRef name) {
  std::string self = llvm::sys::fs::getMainExecutable("tutti", nullptr);
  return (llvm::sys::path::parent_path(llvm::sys::path::parent_path(self)) + "/" + name).str();
}

std::string runtimeArchivePath() { return installedFile("lib/tutti/libtutti.a"); }
std::string gdbScriptPath() { return installedFile("share/gdb/auto-load/tutti.py"); }

} // namespace tutti::driver
