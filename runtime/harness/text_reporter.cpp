// The report for people, which on a terminal also has a line of progress.
#include "runtime/harness/reporter.h"
#include "runtime/harness/wording.h"
#include "runtime/io/output.h"

#include <cstdlib>
#include <unistd.h>

namespace tutti::runtime {
namespace {

constexpr std::string_view eraseLine = "\r\x1b[K";

/// Short enough not to wrap, as only one row can be erased.
constexpr size_t longestNameInProgress = 40;

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value ? value : "";
}

} // namespace

TextReporter::TextReporter(std::optional<bool> usesColour)
    : isOnTerminal_(isatty(STDOUT_FILENO) && environment("TERM") != "dumb"),
      usesColour_(usesColour.value_or(isOnTerminal_ && environment("NO_COLOR").empty())) {}

void TextReporter::write(std::string_view text) {
  writeOutput({showsProgress_ ? eraseLine : "", text});
  showsProgress_ = false;
  isInLine_ = !text.ends_with('\n');
}

void TextReporter::writeLines(const Text& lines) {
  if (isInLine_)
    write("\n");
  write(lines.view());
}

void TextReporter::beginBlock(const TestBlock& block) {
  subject_ = block.subject;
  if (!isOnTerminal_)
    return;
  Text progress;
  progress << "[" << ++blockNumber_ << "/" << blockCount_ << "] "
           << startOf(subject_, longestNameInProgress) << (block.isGenerated ? " (generated)" : "");
  writeLines(progress);
  flushOutput();
  showsProgress_ = true;
  isInLine_ = false;
}

void TextReporter::report(const Event& event) {
  if (event.kind == EventKind::Output) {
    write(event.text);
  } else if (event.isFailure()) {
    Text lines;
    describeFailure(event, subject_, usesColour_, lines);
    writeLines(lines);
  }
}

void TextReporter::reportCoverage(const Coverage& coverage) {
  Text lines;
  coverage.listUnreached(lines);
  writeLines(lines);
}

void TextReporter::endRun(Totals totals) {
  Text line;
  if (usesColour_)
    line << (totals.failed == 0 ? green : red);
  line << totals.passed << " passed, " << totals.failed << " failed" << (usesColour_ ? plain : "");
  writeLines(line << "\n");
}

} // namespace tutti::runtime
