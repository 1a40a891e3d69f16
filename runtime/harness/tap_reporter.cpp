// A failure's details follow its test point as YAML, and what the program prints becomes comments.
#include "runtime/harness/reporter.h"
#include "runtime/harness/wording.h"
#include "runtime/io/output.h"

namespace tutti::runtime {
namespace {

/// Of a description or a value. Perl's parser gives up on very long ones.
constexpr size_t mostBytesKept = 8000;

// A bare '#' would start a directive, and could turn a failure into a TODO.
const char* escapeInDescription(char character) {
  switch (character) {
  case '#': return "\\#";
  case '\\': return "\\\\";
  case '\n':
  case '\t': return " ";
  default: return nullptr;
  }
}

const char* escapeInYaml(char character) {
  switch (character) {
  case '"': return "\\\"";
  case '\\': return "\\\\";
  case '\n': return "\\n";
  default: return nullptr;
  }
}

const char* escapeInComment(char character) { return character == '\t' ? "\t" : nullptr; }

void addShortened(Text& out, std::string_view text, Text::Escape escape) {
  out.addEscaped(startOf(text, mostBytesKept), escape)
      << (text.size() > mostBytesKept ? "..." : "");
}

void addField(Text& out, std::string_view key, std::string_view value) {
  addShortened(out << "  " << key << ": \"", value, escapeInYaml);
  out << "\"\n";
}

void addOperand(Text& out, std::string_view key, const Operand& operand) {
  Text value;
  describeOperand(operand, value);
  addField(out, key, value.view());
}

} // namespace

void TapReporter::beginRun(size_t /*blockCount*/) { writeOutput("TAP version 13\n"); }

void TapReporter::addComment(std::string_view output, Text& out) {
  while (!output.empty()) {
    std::string_view line = startOf(output, output.find('\n'));
    (out << (isInComment_ ? "" : "# ")).addEscaped(line, escapeInComment);
    isInComment_ = line.size() == output.size();
    out << (isInComment_ ? "" : "\n");
    output.remove_prefix(line.size() + !isInComment_);
  }
}

void TapReporter::report(const Event& event) {
  Text out;
  if (event.kind == EventKind::Output) {
    addComment(event.text, out);
    return writeOutput(out.view());
  }

  addComment(isInComment_ ? "\n" : "", out);
  Text summary;
  summarise(event, summary);
  out << (event.isFailure() ? "not ok " : "ok ") << ++pointCount_ << " - " << subject_ << ": ";
  addShortened(out, summary.view(), escapeInDescription);
  out << "\n";
  if (event.isFailure()) {
    addField(out << "  ---\n", "message", summary.view());
    addField(out, "at", event.site);
    if (event.hasOperands) {
      addOperand(out, "left", event.left);
      addOperand(out, "right", event.right);
    }
    if (!event.replay.empty())
      addField(out, "replay", event.replay);
    out << "  ...\n";
  }
  writeOutput(out.view());
}

void TapReporter::endRun(Totals /*totals*/) {
  Text out;
  addComment(isInComment_ ? "\n" : "", out);
  out << "1.." << pointCount_ << (pointCount_ == 0 ? " # SKIP there are no checks\n" : "\n");
  writeOutput(out.view());
}

} // namespace tutti::runtime
