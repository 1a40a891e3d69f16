// The worker sends events over a socket. Its standard output, which only C code writes to, is a
// file in memory; each event says how long that was, so that the two can be merged in order.
#include "runtime/harness/isolation.h"

#include "runtime/errors/errors.h"
#include "runtime/harness/worker.h"
#include "runtime/io/input.h"
#include "runtime/io/output.h"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <ctime>
#include <poll.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utility>

namespace tutti::runtime {

double secondsNow() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) / 1e9;
}

Isolator::Isolator(const Program& program, NextTier* nextTier)
    : program_(&program), blocks_(program.tests), nextTier_(nextTier),
      hasInputEnded_(static_cast<bool*>(mmap(nullptr, sizeof(bool), PROT_READ | PROT_WRITE,
                                             MAP_SHARED | MAP_ANONYMOUS, -1, 0))) {}

Isolator::~Isolator() {
  stop();
  munmap(hasInputEnded_, sizeof(bool));
}

bool Isolator::run(const TestBlock& block, double timeoutSeconds, EventSink& sink,
                   std::span<const int32_t> choices) {
  if (!nextTier_)
    return runInLastTier(block, timeoutSeconds, sink, choices);
  RepetitionFilter filter(sink);
  if (runInFirstTier(block, filter, choices))
    return true;
  program_ = &std::exchange(nextTier_, nullptr)->take();
  filter.restart();
  return runInLastTier(block, timeoutSeconds, filter, choices);
}

// There is no time-out here, as the block might be quick enough in native code.
bool Isolator::runInFirstTier(const TestBlock& block, EventSink& sink,
                              std::span<const int32_t> choices) {
  constexpr double secondsBetweenLooks = 0.001;
  if (nextTier_->isReady()) {
    stop();
    return false;
  }
  order(block, sink, choices);
  while (!relayEventsFor(secondsBetweenLooks) && !nextTier_->isReady()) {
  }
  if (!isReusable_)
    stop();
  return hasEnded_;
}

void Isolator::order(const TestBlock& block, EventSink& sink, std::span<const int32_t> choices) {
  // The report so far is shown, and a new process inherits none of it.
  flushOutput();
  if (isForGenerated_ != block.isGenerated)
    stop();
  if (worker_ == 0)
    start(block);
  block_ = &block;
  sink_ = &sink;
  hasEnded_ = isReusable_ = false;
  Order order{&program_->tests[&block - blocks_], choices.size()};
  send(socket_, &order, sizeof order, MSG_NOSIGNAL);
  if (!choices.empty())
    send(socket_, choices.data(), choices.size_bytes(), MSG_NOSIGNAL);
}

bool Isolator::runInLastTier(const TestBlock& block, double timeoutSeconds, EventSink& sink,
                             std::span<const int32_t> choices) {
  order(block, sink, choices);
  bool isInTime = relayEventsFor(timeoutSeconds);
  if (isReusable_)
    return true;
  int status = stop();
  if (hasEnded_)
    return true;

  char reason[100];
  if (!isInTime)
    std::snprintf(reason, sizeof reason, "timed out after %g s", timeoutSeconds);
  else if (WIFSIGNALED(status))
    std::snprintf(reason, sizeof reason, "crashed: %s", strsignal(WTERMSIG(status)));
  else
    std::snprintf(reason, sizeof reason, "ended with status %d", WEXITSTATUS(status));
  sink.report({.kind = EventKind::Aborted, .site = block.site.text, .text = reason});
  return isInTime;
}

void Isolator::start(const TestBlock& block) {
  std::fflush(stdout);
  int ends[2];
  rawOutput_ = memfd_create("output", MFD_CLOEXEC);
  bool isReady = hasInputEnded_ != MAP_FAILED && rawOutput_ >= 0 &&
                 socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0;
  worker_ = isReady ? fork() : -1;
  if (worker_ < 0)
    failAt(block.site, "cannot start the test: %s", std::strerror(errno));
  if (worker_ == 0) {
    close(ends[0]);
    if (!block.isGenerated)
      shareInput(*hasInputEnded_);
    // What one process has read, the next could not read again.
    if (nextTier_ && !block.isGenerated)
      interceptReading(leaveBlockToNextTier);
    becomeWorker(*program_, ends[1], rawOutput_, block.isGenerated);
  }
  close(ends[1]);
  socket_ = ends[0];
  reader_.emplace(socket_);
  rawOutputRelayed_ = 0;
  isForGenerated_ = block.isGenerated;
}

int Isolator::stop() {
  if (worker_ == 0)
    return 0;
  kill(worker_, SIGKILL);
  int status = 0;
  while (waitpid(worker_, &status, 0) < 0 && errno == EINTR) {
  }
  // What a block sent just before it was stopped still counts.
  if (!isReusable_) {
    while (!hasEnded_ && isReadable(0) && reader_->receive())
      relayReceived();
    relayRawOutput(INT64_MAX);
  }
  worker_ = 0;
  reader_.reset();
  close(rawOutput_);
  return status;
}

bool Isolator::isReadable(int milliseconds) const {
  pollfd ready{socket_, POLLIN, 0};
  return poll(&ready, 1, milliseconds) > 0;
}

/// Returns whether the block, or its process, ended in time.
bool Isolator::relayEventsFor(double seconds) {
  double deadline = secondsNow() + seconds;
  while (!hasEnded_) {
    double remaining = deadline - secondsNow();
    if (remaining <= 0)
      return false;
    if (!isReadable(static_cast<int>(std::min(remaining, 60.0) * 1000) + 1))
      continue;
    if (!reader_->receive())
      break;
    relayReceived();
  }
  return true;
}

void Isolator::relayReceived() {
  for (Event event; reader_->next(event);) {
    relayRawOutput(event.rawOutputSize);
    hasEnded_ |= event.kind == EventKind::RuntimeError || event.kind == EventKind::Finished;
    // An error with no place of its own, such as a stack overflow, gets the block's.
    if (event.site == program_->path)
      event.site = block_->site.text;
    if (event.kind == EventKind::Finished)
      isReusable_ = !event.hasCalledC;
    else
      sink_->report(event);
  }
}

void Isolator::relayRawOutput(int64_t end) {
  char bytes[1 << 13];
  while (rawOutputRelayed_ < end) {
    size_t wanted = std::min<int64_t>(sizeof bytes, end - rawOutputRelayed_);
    ssize_t count = pread(rawOutput_, bytes, wanted, rawOutputRelayed_);
    if (count <= 0)
      return;
    rawOutputRelayed_ += count;
    sink_->report({.text = {bytes, static_cast<size_t>(count)}});
  }
}

} // namespace tutti::runtime
