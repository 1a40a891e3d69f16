#include "runtime/errors.h"
#include "runtime/harness/reporter.h"
#include "runtime/output.h"

namespace tutti::runtime {
namespace {

constexpr std::string_view stars = "*************\n";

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
    if (event.hasOperands && event.left.kind != OperandKind::Unprintable)
      writeOutput({"LHS evaluated to: \n", event.left.text, "\nRHS evaluated to: \n",
                   event.right.text, "\n"});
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
