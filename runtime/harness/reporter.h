// The interface between running tests and printing their results, and its formats.
#pragma once

#include "runtime/harness/events.h"

namespace tutti::runtime {

struct Totals {
  uint64_t passed = 0;
  uint64_t failed = 0;
};

class Reporter {
public:
  virtual void beginRun() {}
  virtual void beginSubject(const char* /*name*/) {}
  virtual void report(const Event& /*event*/) {}
  virtual void endSubject() {}
  virtual void endRun(Totals /*totals*/) {}

protected:
  // Not virtual, as that would need `operator delete` from the C++ library.
  ~Reporter() = default;
};

/// Shows each failure with its place and values, then the totals.
class TextReporter final : public Reporter {
public:
  void beginSubject(const char* name) override { subject_ = name; }
  void report(const Event& event) override;
  void endRun(Totals totals) override;

private:
  void beginFailure(const Event& event, std::string_view what);

  const char* subject_ = "";
};

/// The report of JaTesté's original compiler.
class ClassicReporter final : public Reporter {
public:
  void beginRun() override;
  void beginSubject(const char* name) override;
  void report(const Event& event) override;
  void endSubject() override;
};

} // namespace tutti::runtime
