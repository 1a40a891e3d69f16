// The lines after a runtime error that show how the program got there. Nothing is recorded while
// it runs: a walker finds the calls when the error happens.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace tutti::runtime {

/// A function that has not returned, and how far it has got.
struct ActiveCall {
  /// Empty for top-level code.
  std::string_view function;
  std::string_view path;
  /// Zero if it is not known.
  uint32_t line;

  bool operator==(const ActiveCall&) const = default;
};

/// Keeps the innermost calls, folds those that repeat and counts the rest. Never allocates.
class CallTrace {
public:
  /// Takes the calls from the innermost outwards. Returns false when it wants no more.
  bool add(const ActiveCall& call);
  /// Whether the program is in its top-level code, and in no function.
  bool isAtTopLevel() const { return total_ == 1 && lines_[0].call.function.empty(); }
  /// Writes to standard error. Call it once, after the last `add`.
  void write();

private:
  static constexpr size_t mostLines = 24;
  /// A full stack has tens of millions, which would take many seconds to walk.
  static constexpr size_t mostCalls = 250'000;

  struct Line {
    ActiveCall call;
    /// If this line ends a cycle: how many lines that has, and how often it came.
    size_t period;
    size_t rounds;
  };

  void place(const ActiveCall& call);
  void startCycle();
  void endCycle();
  static void writeLine(const Line& line, bool mayGoOn);

  Line lines_[mostLines] = {};
  size_t lineCount_ = 0;
  /// The first line that is in no cycle yet.
  size_t unfolded_ = 0;
  /// While the last lines are a cycle that may come again, how much of it has.
  bool isInCycle_ = false;
  size_t matched_ = 0;
  size_t omitted_ = 0;
  size_t total_ = 0;
};

/// Gives the active calls to `trace`.
using CallWalker = void (*)(const void* context, CallTrace& trace);

/// Without a walker, which may be null, an error has no trace.
void setCallWalker(CallWalker walker, const void* context);

/// `hasShownPlace` says that the error's own line has named a place in the source.
void writeCallTrace(bool hasShownPlace);

} // namespace tutti::runtime
