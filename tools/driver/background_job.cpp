// Forks the child, which leaves its result in a file in memory. If it fails, the work is done here.
#include "tools/driver/background_job.h"

#include "runtime/system/descriptors.h"

#include <llvm/ADT/SmallString.h>
#include <llvm/Support/FileSystem.h>

#include <csignal>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace tutti::driver {

bool BackgroundJob::poll() {
  if (state_ == State::NotStarted)
    start();
  else
    reap(WNOHANG);
  return state_ != State::Running;
}

llvm::Expected<std::string> BackgroundJob::finish() {
  while (state_ == State::Running)
    reap(0);
  if (state_ != State::Succeeded || lseek(result_, 0, SEEK_SET) != 0)
    return work_();
  llvm::SmallString<0> bytes;
  if (llvm::Error error = llvm::sys::fs::readNativeFileToEOF(result_, bytes))
    return error;
  return bytes.str().str();
}

void BackgroundJob::start() {
  state_ = State::Failed;
  result_ = memfd_create("tutti", MFD_CLOEXEC);
  if (result_ < 0)
    return;
  pid_t parent = getpid();
  child_ = fork();
  if (child_ > 0)
    state_ = State::Running;
  if (child_ != 0)
    return;

  // Whoever reads our output must see it end when the parent does.
  for (int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    close(stream);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent)
    _exit(EXIT_FAILURE);
  llvm::Expected<std::string> bytes = work_();
  _exit(bytes && runtime::writeFully(result_, *bytes) ? EXIT_SUCCESS : EXIT_FAILURE);
}

void BackgroundJob::reap(int options) {
  int status = 0;
  pid_t ended = waitpid(child_, &status, options);
  if (ended != 0 && (ended > 0 || errno != EINTR))
    state_ = ended > 0 && status == 0 ? State::Succeeded : State::Failed;
}

} // namespace tutti::driver
