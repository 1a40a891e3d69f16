// Measures the phases of a compilation and of a run, for `--time`.
#pragma once

#include <llvm/ADT/Twine.h>

#include <chrono>

namespace tutti::driver {

class PhaseTimer {
public:
  /// `prefix` goes before the name of each phase. A timer that is not shown keeps no lines.
  explicit PhaseTimer(bool isShown, llvm::StringRef prefix = "")
      : isShown_(isShown), prefix_(prefix) {}

  bool isShown() const { return isShown_; }

  /// Gives the time since the last call, or since the start, to the phase `name`.
  void finished(llvm::StringRef name);
  /// Returns the lines that have not been shown yet.
  std::string& lines() { return lines_; }
  /// Call before a program runs, as a runtime error ends the process.
  void show();
  void showWithTotal();

private:
  using Clock = std::chrono::steady_clock;

  void addLine(llvm::StringRef name, Clock::duration time);

  bool isShown_;
  llvm::StringRef prefix_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point last_ = start_;
  std::string lines_;
};

} // namespace tutti::driver
