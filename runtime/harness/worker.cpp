// Turns the block's output and runtime errors into events, and serves orders on the large stack.
#include "runtime/harness/worker.h"

#include "runtime/abi/functions.h"
#include "runtime/entry/program.h"
#include "runtime/errors/errors.h"
#include "runtime/harness/coverage.h"
#include "runtime/harness/events.h"
#include "runtime/harness/next_tier.h"
#include "runtime/io/output.h"

#include <csignal>
#include <cstdio>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <unistd.h>

namespace tutti::runtime {
namespace {

struct Worker {
  int socket;
  /// How many of the order's choices are still on the socket.
  size_t choicesLeft;
} worker;

template <typename T>
T receive() {
  T value{};
  if (recv(worker.socket, &value, sizeof value, MSG_WAITALL) != sizeof value)
    _exit(0);
  return value;
}

int32_t serve(void* /*context*/) {
  while (true) {
    auto order = receive<Order>();
    worker.choicesLeft = order.choiceCount;
    order.block->entry.function(order.block->entry.context);
    flushOutput();
    sendEvent({.kind = EventKind::Finished, .hasCalledC = isOutputSharedWithC()});
  }
}

} // namespace

void becomeWorker(const Program& program, int socket, int rawOutput, bool isForGenerated) {
  // An endless block must not outlive a harness that was killed.
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  worker.socket = socket;
  setEventPipe(socket);
  if (isForGenerated) {
    int nothing = open("/dev/null", O_RDWR);
    for (int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
      dup2(nothing, stream);
    setOutputSink([](std::string_view /*bytes*/) {});
    // A call that checks nothing is no reason to regard a line as tested.
    stopCounting();
  } else {
    dup2(rawOutput, STDOUT_FILENO);
    std::setvbuf(stdout, nullptr, _IONBF, 0);
    setOutputSink([](std::string_view bytes) { sendEvent({.text = bytes}); });
  }
  setErrorHandler([](Site site, const char* message) {
    sendEvent({.kind = EventKind::RuntimeError, .site = site.text, .text = message});
  });
  _exit(runEntry(program, {serve, nullptr}));
}

// The harness sees the process end before the block has.
void leaveBlockToNextTier() { _exit(0); }

int32_t tutti_test_choose(int32_t count) {
  if (worker.choicesLeft == 0) {
    sendEvent({.kind = EventKind::Choice, .choiceCount = count});
    return 0;
  }
  --worker.choicesLeft;
  return receive<int32_t>();
}

void tutti_test_announce(String call, String block) {
  sendEvent({.kind = EventKind::Announcement, .call = call.view(), .replay = block.view()});
}

} // namespace tutti::runtime
