// Lets tests start in a slow compilation, such as an interpreter's, while a fast one is being made.
// The block that is running at the change starts again, and what it has reported is held back.
#pragma once

#include "runtime/harness/events.h"

#include <algorithm>

namespace tutti::runtime {

class NextTier {
public:
  /// Is asked often, so it must be quick.
  virtual bool isReady() = 0;
  /// Waits if need be. The program has the same tests, in the same order.
  virtual const Program& take() = 0;

protected:
  ~NextTier() = default;
};

/// For a block that cannot go on in the first tier.
[[noreturn]] void leaveBlockToNextTier();

/// Passes on each event of a block once, although the block runs twice.
class RepetitionFilter final : public EventSink {
public:
  explicit RepetitionFilter(EventSink& sink) : sink_(sink) {}

  void restart() { repeated_ = reported_; }

  void report(const Event& event) override {
    Event rest = event;
    size_t size = event.kind == EventKind::Output ? event.text.size() : 1;
    // The second run may time out before it has caught up.
    size_t skipped = event.isCrash() ? 0 : std::min(size, repeated_);
    repeated_ -= skipped;
    reported_ += size;
    if (skipped == size)
      return;
    rest.text.remove_prefix(skipped);
    sink_.report(rest);
  }

private:
  EventSink& sink_;
  // Each byte of output counts as one, and so does each other event.
  size_t reported_ = 0;
  size_t repeated_ = 0;
};

} // namespace tutti::runtime
