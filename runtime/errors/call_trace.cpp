// Folds as the calls arrive: when the last lines repeat those before them, they become a cycle.
#include "runtime/errors/call_trace.h"

#include "runtime/system/descriptors.h"

#include <algorithm>
#include <cstdio>
#include <utility>

namespace tutti::runtime {
namespace {

CallWalker callWalker = nullptr;
const void* walkerContext = nullptr;

template <typename... Arguments>
void writeFormatted(const char* format, Arguments... arguments) {
  char text[100];
  std::snprintf(text, sizeof text, format, arguments...);
  writeStandardError({text});
}

} // namespace

bool CallTrace::add(const ActiveCall& call) {
  // Every call comes from the top level, so without a line that says nothing.
  if (total_ < mostCalls && (call.line != 0 || !call.function.empty())) {
    ++total_;
    place(call);
  }
  return total_ < mostCalls;
}

void CallTrace::place(const ActiveCall& call) {
  while (isInCycle_) {
    Line& last = lines_[lineCount_ - 1];
    if (call == lines_[lineCount_ - last.period + matched_].call) {
      matched_ = (matched_ + 1) % last.period;
      last.rounds += matched_ == 0;
      return;
    }
    endCycle();
  }
  if (lineCount_ == mostLines) {
    ++omitted_;
    return;
  }
  lines_[lineCount_++] = {call, 0, 0};
  startCycle();
}

/// Folds the last lines if they are the same as those before them.
void CallTrace::startCycle() {
  Line* end = lines_ + lineCount_;
  for (size_t period = 1; 2 * period <= lineCount_ - unfolded_; ++period) {
    if (!std::equal(end - period, end, end - 2 * period,
                    [](const Line& one, const Line& other) { return one.call == other.call; }))
      continue;
    unfolded_ = lineCount_ -= period;
    lines_[lineCount_ - 1].period = period;
    lines_[lineCount_ - 1].rounds = 2;
    isInCycle_ = true;
    return;
  }
}

/// The calls of an unfinished round get lines of their own.
void CallTrace::endCycle() {
  isInCycle_ = false;
  size_t first = lineCount_ - lines_[lineCount_ - 1].period;
  for (size_t index = 0, count = std::exchange(matched_, 0); index < count; ++index)
    place(lines_[first + index].call);
}

void CallTrace::write() {
  bool isCutShort = total_ == mostCalls;
  bool endsInCycle = isCutShort && isInCycle_;
  while (isInCycle_ && !isCutShort)
    endCycle();
  for (size_t index = 0; index < lineCount_; ++index)
    writeLine(lines_[index], endsInCycle && index + 1 == lineCount_);
  if (omitted_ != 0)
    writeFormatted("  ... and %s%zu more call%s\n", isCutShort ? "at least " : "", omitted_,
                   omitted_ == 1 ? "" : "s");
}

void CallTrace::writeLine(const Line& line, bool mayGoOn) {
  const ActiveCall& call = line.call;
  writeStandardError(
      {"  in ", call.function.empty() ? "top level" : call.function, " at ", call.path});
  if (call.line != 0)
    writeFormatted(":%u", call.line);
  const char* bound = mayGoOn ? "at least " : "";
  if (line.period == 1)
    writeFormatted(" (%s%zu times)", bound, line.rounds);
  else if (line.period > 1)
    writeFormatted("\n  ... the %zu calls above, %s%zu times", line.period, bound, line.rounds);
  writeStandardError({"\n"});
}

void setCallWalker(CallWalker walker, const void* context) {
  callWalker = walker;
  walkerContext = context;
}

// This runs once at most, so it is compiled for size.
[[gnu::cold]] void writeCallTrace(bool hasShownPlace) {
  if (!callWalker)
    return;
  CallTrace trace;
  callWalker(walkerContext, trace);
  if (!hasShownPlace || !trace.isAtTopLevel())
    trace.write();
}

} // namespace tutti::runtime
