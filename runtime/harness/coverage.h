// Collects the counts of all test blocks, and writes them as an lcov trace and as a list.
#pragma once

#include "runtime/harness/text.h"

namespace tutti::runtime {

class Coverage {
public:
  /// Without a path, nothing is counted or written.
  Coverage(const Program& program, const char* tracePath)
      : program_(program), tracePath_(tracePath) {}

  // These return false after printing an error.
  bool start();
  bool writeTrace() const;

  /// A line for each function that has lines which never ran, then one with the totals.
  void listUnreached(Text& out) const;

private:
  struct Line {
    uint32_t number;
    uint64_t count;
  };
  using Counters = std::span<const Counter>;

  bool refuse(std::string_view cause) const;
  uint64_t countOf(const Counter& counter) const { return counts_[&counter - program_.counters]; }
  void collectLines(Counters counters, Vector<Line>& lines) const;
  void addRecord(Counters file, Text& out) const;

  const Program& program_;
  const char* tracePath_;
  const uint64_t* counts_ = nullptr;
};

/// What this process runs from now on is not counted.
void stopCounting();

} // namespace tutti::runtime
