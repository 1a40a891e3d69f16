// Formats a line for each phase, and the total.
#include "tools/driver/phase_timer.h"

#include "runtime/system/descriptors.h"

#include <llvm/Support/FormatVariadic.h>

namespace tutti::driver {

void PhaseTimer::finished(llvm::StringRef name) {
  Clock::time_point now = Clock::now();
  addLine(name, now - last_);
  last_ = now;
}

void PhaseTimer::show() {
  runtime::writeStandardError({lines_});
  lines_.clear();
}

void PhaseTimer::showWithTotal() {
  addLine("total", last_ - start_);
  show();
}

void PhaseTimer::addLine(llvm::StringRef name, Clock::duration time) {
  double milliseconds = std::chrono::duration<double, std::milli>(time).count();
  if (isShown_)
    lines_ += llvm::formatv("{0,10:f2} ms  {1}{2}\n", milliseconds, prefix_, name).str();
}

} // namespace tutti::driver
