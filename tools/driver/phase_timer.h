// Measures the phases of a compilation, for `--time`.
#pragma once

#include <llvm/Support/raw_ostream.h>

#include <chrono>
#include <vector>

namespace tutti::driver {

class PhaseTimer {
public:
  /// Gives the time since the last call, or since the start, to the phase `name`.
  void finished(llvm::StringRef name);
  void print(llvm::raw_ostream& out) const;

private:
  using Clock = std::chrono::steady_clock;
  using Milliseconds = std::chrono::duration<double, std::milli>;

  Clock::time_point last_ = Clock::now();
  std::vector<std::pair<llvm::StringRef, Milliseconds>> phases_;
};

} // namespace tutti::driver
