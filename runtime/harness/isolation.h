// Runs test blocks in another process, so that one which fails or hangs harms no other.
//
// A fork costs far more than most blocks, so the process is kept for the next block when this one
// has left nothing behind: it ran to its end without calling C. Each block resets its own globals.
#pragma once

#include "runtime/harness/next_tier.h"

#include <optional>
#include <span>
#include <sys/types.h>

namespace tutti::runtime {

/// On a clock that only goes forward.
double secondsNow();

class Isolator {
public:
  /// `nextTier` may be null.
  Isolator(const Program& program, NextTier* nextTier);
  Isolator(const Isolator&) = delete;
  Isolator& operator=(const Isolator&) = delete;
  ~Isolator();

  /// Passes the block's events to `sink`, and returns whether it ended in time. A generated test
  /// makes the `choices`, and then chooses 0; it gets no input, and its output is dropped.
  bool run(const TestBlock& block, double timeoutSeconds, EventSink& sink,
           std::span<const int32_t> choices = {});

private:
  /// Returns whether the block has ended. Otherwise it is time for the next tier.
  bool runInFirstTier(const TestBlock& block, EventSink& sink, std::span<const int32_t> choices);
  bool runInLastTier(const TestBlock& block, double timeoutSeconds, EventSink& sink,
                     std::span<const int32_t> choices);
  void order(const TestBlock& block, EventSink& sink, std::span<const int32_t> choices);
  void start(const TestBlock& block);
  /// Returns the process's wait status.
  int stop();
  bool isReadable(int milliseconds) const;
  bool relayEventsFor(double seconds);
  void relayReceived();
  void relayRawOutput(int64_t end);

  const Program* program_;
  /// The first tier's, which callers go on passing.
  const TestBlock* blocks_;
  NextTier* nextTier_;
  /// Shared with each process, so that none reads on where another has met the end.
  bool* hasInputEnded_;
  // Of the process, if there is one
  pid_t worker_ = 0;
  bool isForGenerated_ = false;
  int socket_ = -1;
  std::optional<EventReader> reader_;
  int rawOutput_ = -1;
  int64_t rawOutputRelayed_ = 0;
  // Of the running block
  const TestBlock* block_ = nullptr;
  EventSink* sink_ = nullptr;
  bool hasEnded_ = false;
  bool isReusable_ = false;
};

} // namespace tutti::runtime
