// Selects the blocks and the reporter, and counts the checks. isolation.h runs each block.
#include "runtime/harness/harness.h"

#include "runtime/errors/errors.h"
#include "runtime/harness/generator.h"
#include "runtime/harness/isolation.h"
#include "runtime/harness/reporter.h"
#include "runtime/io/output.h"
#include "runtime/system/descriptors.h"
#include "runtime/system/inherited_state.h"

#include <algorithm>
#include <cstring>
#include <span>

namespace tutti::runtime {
namespace {

/// A whole name selects that function alone; anything else selects the names that contain it.
class Filter {
public:
  Filter(const TestOptions& options, std::span<const TestBlock> blocks)
      : pattern_(options.filter ? options.filter : ""), generates_(options.generates),
        isWholeName_(std::ranges::any_of(blocks, [this](const TestBlock& block) {
          return isWanted(block) && std::strcmp(block.subject, pattern_) == 0;
        })) {}

  bool operator()(const TestBlock& block) const {
    return isWanted(block) && (isWholeName_ ? std::strcmp(block.subject, pattern_) == 0
                                            : std::strstr(block.subject, pattern_) != nullptr);
  }

private:
  bool isWanted(const TestBlock& block) const { return generates_ || !block.isGenerated; }

  const char* pattern_;
  bool generates_;
  bool isWholeName_;
};

/// Counts the checks on their way to the reporter.
class Tally final : public EventSink {
public:
  explicit Tally(Reporter& reporter) : reporter_(reporter) {}

  void report(const Event& event) override {
    totals.passed += event.kind == EventKind::CheckPassed;
    totals.failed += event.isFailure();
    reporter_.report(event);
  }

  Totals totals;

private:
  Reporter& reporter_;
};

void runBlocks(std::span<const TestBlock* const> blocks, Isolator&& isolator, double timeoutSeconds,
               Reporter& reporter, Tally& tally) {
  const char* subject = nullptr;
  for (const TestBlock* block : blocks) {
    if (!subject || std::strcmp(subject, block->subject) != 0) {
      if (subject)
        reporter.endSubject();
      subject = block->subject;
      reporter.beginSubject(subject);
    }
    reporter.beginBlock(*block);
    double start = secondsNow();
    if (block->isGenerated)
      runGenerated(isolator, *block, timeoutSeconds, tally);
    else
      isolator.run(*block, timeoutSeconds, tally);
    reporter.endBlock(secondsNow() - start);
  }
  if (subject)
    reporter.endSubject();
}

int runWith(Reporter& reporter, const Program& program, const TestOptions& options,
            NextTier* nextTier) {
  std::span all(program.tests, program.testCount);
  Filter selects(options, all);
  Vector<const TestBlock*> blocks;
  for (const TestBlock& block : all)
    if (selects(block))
      blocks.add(&block);
  if (options.filter && blocks.size() == 0) {
    writeStandardError(
        {program.path, ": error: no tested function matches the filter '", options.filter, "'\n"});
    return 1;
  }
  Coverage coverage(program, options.coveragePath);
  if (!coverage.start())
    return usageErrorStatus;

  Tally tally(reporter);
  reporter.beginRun(blocks.size());
  runBlocks(blocks, Isolator(program, nextTier), options.timeoutSeconds, reporter, tally);
  if (options.coveragePath)
    reporter.reportCoverage(coverage);
  reporter.endRun(tally.totals);
  flushOutput();
  if (!coverage.writeTrace())
    return usageErrorStatus;
  return tally.totals.failed == 0 ? 0 : 1;
}

} // namespace

int runTests(const Program& program, const TestOptions& options, NextTier* nextTier) {
  resetInheritedState();
  setProgramPath(program.path);
  prepareOutput();
  auto run = [&](Reporter&& reporter) { return runWith(reporter, program, options, nextTier); };
  switch (options.format) {
  case ReportFormat::Classic: return run(ClassicReporter());
  case ReportFormat::Junit: return run(JunitReporter(program.path));
  case ReportFormat::Tap: return run(TapReporter());
  default: return run(TextReporter(options.usesColour));
  }
}

int tutti_test_main(const Program* program, int presetCount, char** presets, int argumentCount,
                    char** arguments) {
  TestOptions options;
  parseTestOptions(presetCount, presets, options);
  parseTestOptions(argumentCount, arguments, options);
  return runTests(*program, options);
}

} // namespace tutti::runtime
