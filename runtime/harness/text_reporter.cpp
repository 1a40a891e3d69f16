#include "runtime/harness/reporter.h"
#include "runtime/output.h"

#include <unistd.h>

namespace tutti::runtime {
namespace {

constexpr std::string_view bold = "\x1b[1m";
constexpr std::string_view red = "\x1b[1;31m";
constexpr std::string_view green = "\x1b[1;32m";
constexpr std::string_view plain = "\x1b[0m";
constexpr std::string_view eraseLine = "\r\x1b[K";

/// Short enough not to wrap, as only one row can be erased.
constexpr size_t longestNameInProgress = 40;

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value ? value : "";
}

template <char quote>
const char* escapeInLiteral(char character) {
  static constexpr char escapedQuote[] = {'\\', quote, '\0'};
  switch (character) {
  case '\n': return "\\n";
  case '\t': return "\\t";
  case '\0': return "\\0";
  case '\\': return "\\\\";
  case quote: return escapedQuote;
  default: return nullptr;
  }
}

} // namespace

void summarise(const Event& event, Text& out) {
  if (!event.call.empty())
    out << event.call << ": ";
  out << (event.kind == EventKind::RuntimeError ? "runtime error: " : "") << event.text;
}

void describeOperand(const Operand& operand, Text& out) {
  if (operand.kind == OperandKind::Text)
    (out << "\"").addEscaped(operand.text, escapeInLiteral<'"'>) << "\"";
  else if (operand.kind == OperandKind::Character)
    (out << "'").addEscaped(operand.text, escapeInLiteral<'\''>) << "'";
  else
    out << operand.text;
}

void describeFailure(const Event& event, const char* subject, bool usesColour, Text& out) {
  auto style = [&](std::string_view code) { return usesColour ? code : ""; };
  out << style(bold) << event.site << ": " << style(red) << (event.call.empty() ? "" : "generated ")
      << "test of '" << subject << "' failed: " << style(plain);
  summarise(event, out);
  if (event.hasOperands) {
    describeOperand(event.left, out << "\n    left:  ");
    describeOperand(event.right, out << "\n    right: ");
  }
  if (!event.replay.empty())
    out << "\n    " << event.replay;
  out << "\n";
}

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
