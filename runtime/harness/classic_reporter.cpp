// Writes each check as it happens, between lines of stars.
#include "runtime/errors/errors.h"
#include "runtime/harness/reporter.h"
#include "runtime/io/output.h"
#include "runtime/text/number_text.h"

#include <cstdlib>

namespace tutti::runtime {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view stars = "*************\n";

/// As the program would print it.
void writeOperand(std::string_view side, const Operand& operand) {
  writeOutput({side, " evaluated to: \n"});
  if (operand.kind == OperandKind::Float) {
    Text terminated;
    terminated << operand.text << "\0"sv;
    writeOutput(NumberText::fixed(std::strtod(terminated.view().data(), nullptr)).view());
  } else {
    writeOutput(operand.text);
  }
  writeOutput("\n");
}

} // namespace

void ClassicReporter::beginRun(size_t /*blockCount*/) { writeOutput({"TEST RESULTS!\n", stars}); }
void ClassicReporter::beginSubject(const char* name) { writeOutput({name, " results:\n"}); }
void ClassicReporter::endSubject() { writeOutput(stars); }

void ClassicReporter::report(const Event& event) {
  switch (event.kind) {
  case EventKind::Output: writeOutput(event.text); break;
  case EventKind::CheckPassed: writeOutput({event.normalisedText, " passed!\n"}); break;
  case EventKind::CheckFailed:
    writeOutput({event.normalisedText, " failed!\n"});
    if (event.hasOperands && event.left.kind != OperandKind::Unprintable) {
      writeOperand("LHS", event.left);
      writeOperand("RHS", event.right);
    }
    break;
  default:
    if (!event.call.empty())
      writeOutput({event.call, " failed!\n", event.replay, "\n"});
    flushOutput();
    writeRuntimeError(event.site, event.text);
    break;
  }
}

} // namespace tutti::runtime
