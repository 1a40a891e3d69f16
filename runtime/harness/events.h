// What a test block tells the harness, and how that crosses the pipe between their processes.
#pragma once

#include "runtime/abi/layouts.h"

namespace tutti::runtime {

enum class EventKind : uint8_t {
  /// The block printed `text`.
  Output,
  CheckPassed,
  CheckFailed,
  /// The block ended with the message `text`.
  RuntimeError,
  /// The block was stopped, or died, for the reason `text`.
  Aborted,
  // The rest are for the harness, and reach no reporter.
  /// The block ran to its end.
  Finished,
  /// A generated test had one of `choiceCount` values to choose, and no order for it.
  Choice,
  /// It is about to make `call`.
  Announcement,
};

struct Operand {
  OperandKind kind = OperandKind::Unprintable;
  std::string_view text;
};

struct Event {
  EventKind kind = EventKind::Output;
  std::string_view site = {};
  /// For a check, its source text.
  std::string_view text = {};
  std::string_view normalisedText = {};
  /// Set for a failed comparison.
  bool hasOperands = false;
  Operand left = {};
  Operand right = {};
  /// For a generated test: its call, and the source of a test block that repeats it.
  std::string_view call = {};
  std::string_view replay = {};
  int32_t choiceCount = 0;
  /// For a block that has finished.
  bool hasCalledC = false;
  /// How much C code had written to standard output by then.
  int64_t rawOutputSize = 0;

  bool isCrash() const { return kind == EventKind::RuntimeError || kind == EventKind::Aborted; }
  bool isFailure() const { return isCrash() || kind == EventKind::CheckFailed; }
};

class EventSink {
public:
  /// The event's texts last only as long as the call.
  virtual void report(const Event& /*event*/) {}

protected:
  // Not virtual, as that would need `operator delete` from the C++ library.
  ~EventSink() = default;
};

/// Chooses the pipe that `sendEvent` writes to.
void setEventPipe(int descriptor);
void sendEvent(Event event);

/// Collects bytes from the pipe and cuts them into events.
class EventReader {
public:
  explicit EventReader(int descriptor) : descriptor_(descriptor) {}
  EventReader(const EventReader&) = delete;
  EventReader& operator=(const EventReader&) = delete;
  ~EventReader();

  /// Reads what has arrived. Returns false when the other end is closed.
  bool receive();
  /// Takes the next whole event, whose texts are valid until `receive`.
  bool next(Event& event);

private:
  int descriptor_;
  char* buffer_ = nullptr;
  size_t capacity_ = 0;
  size_t start_ = 0;
  size_t end_ = 0;
};

} // namespace tutti::runtime
