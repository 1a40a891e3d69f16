// The calls through which a running test block reports its checks.
#include "runtime/abi/functions.h"
#include "runtime/harness/events.h"
#include "runtime/io/output.h"

namespace tutti::runtime {
namespace {

// The block allocates nothing between its first operand and its check, so the texts stay valid.
Operand operands[2];
size_t operandCount = 0;

} // namespace

void tutti_test_operand(String value, uint8_t kind) {
  operands[operandCount++ % 2] = {static_cast<OperandKind>(kind), value.view()};
}

void tutti_test_check(uint8_t passed, String sourceText, String normalisedText, Site site) {
  Event event{.kind = passed ? EventKind::CheckPassed : EventKind::CheckFailed,
              .site = site.text,
              .text = sourceText.view(),
              .normalisedText = normalisedText.view()};
  if (operandCount == 2) {
    event.hasOperands = true;
    event.left = operands[0];
    event.right = operands[1];
  }
  operandCount = 0;
  flushOutput();
  sendEvent(event);
}

} // namespace tutti::runtime
