#include "runtime/harness/isolation.h"

#include "runtime/errors.h"
#include "runtime/input.h"
#include "runtime/output.h"
#include "runtime/program.h"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <ctime>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace tutti::runtime {
namespace {

double secondsNow() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) / 1e9;
}

[[noreturn]] void runInChild(const Program& program, const TestBlock& block, int pipe) {
  // An endless block must not outlive a harness that was killed.
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  setEventPipe(pipe);
  setOutputSink([](std::string_view bytes) { sendEvent({.text = bytes}); });
  setErrorHandler([](Site site, const char* message) {
    sendEvent({.kind = EventKind::RuntimeError, .site = site.text, .text = message});
  });
  disableReadAhead();
  runEntry(program, block.entry);
  _exit(0);
}

/// The harness's side of one running block.
class Supervisor {
public:
  Supervisor(pid_t child, int pipe, Reporter& reporter, Totals& totals)
      : child_(child), pipe_(pipe), reader_(pipe), reporter_(reporter), totals_(totals) {}

  void run(Site site, double timeoutSeconds) {
    bool finished = relayEventsFor(timeoutSeconds);
    if (!finished) {
      kill(child_, SIGKILL);
      while (reader_.receive())
        relayReceived();
    }
    int status = 0;
    while (waitpid(child_, &status, 0) < 0 && errno == EINTR) {
    }
    if (sawRuntimeError_ || status == 0)
      return;

    char reason[100];
    if (!finished)
      std::snprintf(reason, sizeof reason, "timed out after %g s", timeoutSeconds);
    else if (WIFSIGNALED(status))
      std::snprintf(reason, sizeof reason, "crashed: %s", strsignal(WTERMSIG(status)));
    else
      std::snprintf(reason, sizeof reason, "ended with status %d", WEXITSTATUS(status));
    relay({.kind = EventKind::Aborted, .site = site.text, .text = reason});
  }

private:
  /// Returns whether the block ended in time.
  bool relayEventsFor(double seconds) {
    double deadline = secondsNow() + seconds;
    while (true) {
      double remaining = deadline - secondsNow();
      if (remaining <= 0)
        return false;
      pollfd ready{pipe_, POLLIN, 0};
      if (poll(&ready, 1, static_cast<int>(std::min(remaining, 60.0) * 1000) + 1) <= 0)
        continue;
      if (!reader_.receive())
        return true;
      relayReceived();
    }
  }

  void relayReceived() {
    for (Event event; reader_.next(event);)
      relay(event);
  }

  void relay(const Event& event) {
    if (event.kind == EventKind::CheckPassed)
      ++totals_.passed;
    else if (event.kind != EventKind::Output)
      ++totals_.failed;
    sawRuntimeError_ |= event.kind == EventKind::RuntimeError;
    reporter_.report(event);
  }

  pid_t child_;
  int pipe_;
  EventReader reader_;
  Reporter& reporter_;
  Totals& totals_;
  bool sawRuntimeError_ = false;
};

} // namespace

void runIsolated(const Program& program, const TestBlock& block, double timeoutSeconds,
                 Reporter& reporter, Totals& totals) {
  // The child must not inherit any of the report.
  flushOutput();
  // An inherited SIG_IGN would discard the child's exit status.
  std::signal(SIGCHLD, SIG_DFL);
  int ends[2];
  pid_t child = pipe(ends) == 0 ? fork() : -1;
  if (child < 0)
    failAt(block.site, "cannot start the test: %s", std::strerror(errno));
  if (child == 0) {
    close(ends[0]);
    runInChild(program, block, ends[1]);
  }
  close(ends[1]);
  Supervisor(child, ends[0], reporter, totals).run(block.site, timeoutSeconds);
}

} // namespace tutti::runtime
