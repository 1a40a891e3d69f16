// Closed descriptors, ignored signals and the signal mask all survive `exec`.
#include "runtime/system/inherited_state.h"

#include <csignal>
#include <fcntl.h>
#include <initializer_list>
#include <unistd.h>

namespace tutti::runtime {
namespace {

// `open` takes the lowest free number. Opened the wrong way round, a stream fails as if closed.
void occupyClosedStreams() {
  for (int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    if (fcntl(stream, F_GETFD) < 0)
      open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

// A fault whose signal is blocked ends the process without calling the handler that reports it.
void unblockFaults() {
  sigset_t faults;
  sigemptyset(&faults);
  for (int signal : {SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGTRAP})
    sigaddset(&faults, signal);
  sigprocmask(SIG_UNBLOCK, &faults, nullptr);
}

} // namespace

void resetInheritedState() {
  occupyClosedStreams();
  unblockFaults();
  // If this is ignored, a child's exit status is discarded.
  std::signal(SIGCHLD, SIG_DFL);
  // Makes a file-size limit a failed write, not a sudden death.
  std::signal(SIGXFSZ, SIG_IGN);
}

} // namespace tutti::runtime
