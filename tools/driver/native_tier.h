// The second tier of a run: compiles the program in another process while the first tier goes on,
// and then loads the result into this one.
#pragma once

#include "codegen/output/jit.h"
#include "runtime/harness/next_tier.h"
#include "tools/driver/background_job.h"
#include "tools/driver/phase_timer.h"

namespace tutti::driver {

class NativeTier final : public runtime::NextTier {
public:
  /// Returns the program's object code.
  using Compile = llvm::function_ref<llvm::Expected<std::string>(PhaseTimer&)>;

  NativeTier(Compile compile, PhaseTimer& timer);

  /// Starts compiling once the program has turned out not to end at once.
  bool isReady() override;
  const runtime::Program& take() override;
  bool isTaken() const { return isTaken_; }

private:
  using Clock = std::chrono::steady_clock;

  llvm::Expected<std::string> compileWithTimes();
  llvm::Expected<const runtime::Program*> load();
  codegen::Jit& jit();

  Compile compile_;
  PhaseTimer& timer_;
  BackgroundJob job_;
  std::optional<codegen::Jit> jit_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point nextPoll_;
  bool isTaken_ = false;
};

} // namespace tutti::driver
