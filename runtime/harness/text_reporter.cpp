#include "runtime/harness/reporter.h"
#include "runtime/number_text.h"
#include "runtime/output.h"

#include <cstdio>

namespace tutti::runtime {
namespace {

/// Writes `text` as a literal, so that differences in white space and control bytes show.
void writeQuoted(std::string_view text, char quote) {
  writeOutput(std::string_view(&quote, 1));
  for (char character : text) {
    auto byte = static_cast<unsigned char>(character);
    char written[5] = {character};
    if (character == '\n' || character == '\t')
      std::snprintf(written, sizeof written, "\\%c", character == '\n' ? 'n' : 't');
    else if (character == quote || character == '\\')
      std::snprintf(written, sizeof written, "\\%c", character);
    else if (byte == 0)
      std::snprintf(written, sizeof written, "\\0");
    else if (byte < ' ' || byte == 0x7f || (byte > 0x7f && text.size() == 1))
      std::snprintf(written, sizeof written, "\\x%02x", byte);
    writeOutput(written);
  }
  writeOutput(std::string_view(&quote, 1));
}

void writeOperand(std::string_view label, const Operand& operand) {
  writeOutput(label);
  if (operand.kind == OperandKind::Text)
    writeQuoted(operand.text, '"');
  else if (operand.kind == OperandKind::Character)
    writeQuoted(operand.text, '\'');
  else
    writeOutput(operand.text);
  writeOutput("\n");
}

} // namespace

void TextReporter::beginFailure(const Event& event, std::string_view what) {
  writeOutput({event.site, ": test of '", subject_, "' failed: ", what, event.text, "\n"});
}

void TextReporter::report(const Event& event) {
  switch (event.kind) {
  case EventKind::Output: writeOutput(event.text); break;
  case EventKind::CheckPassed: break;
  case EventKind::CheckFailed:
    beginFailure(event, "");
    if (event.hasOperands) {
      writeOperand("    left:  ", event.left);
      writeOperand("    right: ", event.right);
    }
    break;
  case EventKind::RuntimeError: beginFailure(event, "runtime error: "); break;
  case EventKind::Aborted: beginFailure(event, ""); break;
  }
}

void TextReporter::endRun(Totals totals) {
  writeOutput({NumberText(totals.passed).view(), " passed, ", NumberText(totals.failed).view(),
               " failed\n"});
}

} // namespace tutti::runtime
