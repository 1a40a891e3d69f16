#include "runtime/harness/harness.h"

#include "runtime/errors.h"
#include "runtime/harness/isolation.h"
#include "runtime/output.h"

#include <algorithm>
#include <cstring>
#include <span>

namespace tutti::runtime {
namespace {

/// A whole name selects that function alone; anything else selects the names that contain it.
class Filter {
public:
  Filter(const char* pattern, std::span<const TestBlock> blocks)
      : pattern_(pattern ? pattern : ""),
        isWholeName_(std::ranges::any_of(blocks, [this](const TestBlock& block) {
          return std::strcmp(block.subject, pattern_) == 0;
        })) {}

  bool operator()(const TestBlock& block) const {
    return isWholeName_ ? std::strcmp(block.subject, pattern_) == 0
                        : std::strstr(block.subject, pattern_) != nullptr;
  }

private:
  const char* pattern_;
  bool isWholeName_;
};

int runWith(Reporter& reporter, const Program& program, const TestOptions& options) {
  std::span blocks(program.tests, program.testCount);
  Filter selects(options.filter, blocks);
  if (options.filter && std::ranges::none_of(blocks, selects)) {
    writeStandardError(
        {program.path, ": error: no tested function matches the filter '", options.filter, "'\n"});
    return 1;
  }

  Totals totals;
  reporter.beginRun();
  const char* subject = nullptr;
  for (const TestBlock& block : blocks) {
    if (!selects(block))
      continue;
    if (!subject || std::strcmp(subject, block.subject) != 0) {
      if (subject)
        reporter.endSubject();
      subject = block.subject;
      reporter.beginSubject(subject);
    }
    runIsolated(program, block, options.timeoutSeconds, reporter, totals);
  }
  if (subject)
    reporter.endSubject();
  reporter.endRun(totals);
  flushOutput();
  return totals.failed == 0 ? 0 : 1;
}

} // namespace

int runTests(const Program& program, const TestOptions& options) {
  setProgramPath(program.path);
  prepareOutput();
  if (options.format == ReportFormat::Classic) {
    ClassicReporter reporter;
    return runWith(reporter, program, options);
  }
  TextReporter reporter;
  return runWith(reporter, program, options);
}

int tutti_test_main(const Program* program, int argumentCount, char** arguments) {
  return runTests(*program, parseTestOptions(argumentCount, arguments));
}

} // namespace tutti::runtime
