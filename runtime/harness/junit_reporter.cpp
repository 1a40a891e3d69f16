// Collects the whole XML document, and writes it when the run ends.
#include "runtime/harness/reporter.h"
#include "runtime/harness/wording.h"
#include "runtime/io/output.h"
#include "runtime/text/number_text.h"

namespace tutti::runtime {
namespace {

/// Of one block's output, and of its failures. XML parsers refuse a text of many megabytes.
constexpr size_t mostBytesKept = size_t{1} << 20;

const char* escapeInContent(char character) {
  switch (character) {
  case '<': return "&lt;";
  case '>': return "&gt;";
  case '&': return "&amp;";
  case '\r': return "&#13;";
  case '\n': return "\n";
  case '\t': return "\t";
  default: return nullptr;
  }
}

const char* escapeInAttribute(char character) {
  switch (character) {
  case '"': return "&quot;";
  case '\n': return "&#10;";
  case '\t': return "&#9;";
  default: return escapeInContent(character);
  }
}

void addAttribute(Text& out, std::string_view name, std::string_view value) {
  (out << " " << name << "=\"").addEscaped(startOf(value, mostBytesKept), escapeInAttribute)
      << "\"";
}

void addTime(Text& out, double seconds) {
  // Schemas allow three decimals.
  NumberText text = NumberText::fixed(seconds);
  addAttribute(out, "time", startOf(text.view(), text.view().size() - 3));
}

void addContent(Text& out, const Text& content) {
  out.addEscaped(startOf(content.view(), mostBytesKept), escapeInContent);
  if (content.size() > mostBytesKept)
    out << "\n[the rest is left out]\n";
}

} // namespace

void JunitReporter::Element::moveInto(Text& out, std::string_view tag, std::string_view name) {
  addAttribute(out << "<" << tag, "name", name);
  out << " tests=\"" << tests << "\" failures=\"" << failures << "\" errors=\"" << errors << "\"";
  addTime(out, seconds);
  out << ">\n" << contents.view() << "</" << tag << ">\n";
  tests = failures = errors = 0;
  seconds = 0;
  contents.clear();
}

void JunitReporter::beginBlock(const TestBlock& block) {
  block_ = &block;
  hasCrashed_ = false;
  for (Text* text : {&message_, &failures_, &output_})
    text->clear();
}

void JunitReporter::report(const Event& event) {
  if (event.kind == EventKind::Output && output_.size() <= mostBytesKept)
    output_ << event.text;
  if (!event.isFailure())
    return;
  // The message is that of the first crash, or else of the first failed check.
  if (!hasCrashed_ && (event.isCrash() || failures_.size() == 0)) {
    message_.clear();
    summarise(event, message_);
  }
  hasCrashed_ |= event.isCrash();
  if (failures_.size() <= mostBytesKept)
    describeFailure(event, block_->subject, /*usesColour=*/false, failures_);
}

void JunitReporter::endBlock(double seconds) {
  bool hasFailed = failures_.size() != 0;
  for (Element* element : {&suite_, &run_}) {
    ++element->tests;
    element->failures += hasFailed && !hasCrashed_;
    element->errors += hasCrashed_;
    element->seconds += seconds;
  }

  Text name;
  name << block_->subject;
  if (block_->isGenerated)
    name << " (generated)";
  else
    name << " #" << suite_.tests;
  Text& out = suite_.contents;
  addAttribute(out << "  <testcase", "name", name.view());
  addAttribute(out, "classname", path_);
  addTime(out, seconds);
  out << ">\n";
  if (hasFailed) {
    std::string_view tag = hasCrashed_ ? "error" : "failure";
    addAttribute(out << "    <" << tag, "message", message_.view());
    addAttribute(out, "type", hasCrashed_ ? "crash" : "check");
    addContent(out << ">", failures_);
    out << "</" << tag << ">\n";
  }
  if (output_.size() != 0) {
    addContent(out << "    <system-out>", output_);
    out << "</system-out>\n";
  }
  out << "  </testcase>\n";
}

void JunitReporter::endSubject() { suite_.moveInto(run_.contents, "testsuite", block_->subject); }

void JunitReporter::endRun(Totals /*totals*/) {
  Text document;
  run_.moveInto(document << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n", "testsuites", path_);
  writeOutput(document.view());
}

} // namespace tutti::runtime
