#include "tools/driver/phase_timer.h"

#include <llvm/Support/FormatVariadic.h>

namespace tutti::driver {

void PhaseTimer::finished(llvm::StringRef name) {
  Clock::time_point now = Clock::now();
  phases_.emplace_back(name, now - last_);
  last_ = now;
}

void PhaseTimer::print(llvm::raw_ostream& out) const {
  auto printLine = [&](llvm::StringRef name, Milliseconds time) {
    out << llvm::formatv("{0,10:f2} ms  {1}\n", time.count(), name).str();
  };
  Milliseconds total{};
  for (auto [name, time] : phases_) {
    printLine(name, time);
    total += time;
  }
  printLine("total", total);
}

} // namespace tutti::driver
