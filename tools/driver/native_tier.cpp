// Decides when to start compiling and when to start the JIT, and loads what the child has made.
#include "tools/driver/native_tier.h"

#include "tools/driver/llvm_start.h"
#include "tools/driver/process.h"

#include <unistd.h>

namespace tutti::driver {
namespace {

using namespace std::chrono_literals;

/// Most programs end within this time, and so never pay for a fork.
constexpr auto compileDelay = 2ms;
/// Starting LLVM here takes a while too, which is best spent while the other process is busy.
constexpr auto jitStartDelay = 15ms;
/// A poll is a system call. At this rate it costs little, and hardly delays the change of tier.
constexpr auto pollInterval = 250us;

} // namespace

NativeTier::NativeTier(Compile compile, PhaseTimer& timer)
    : compile_(compile), timer_(timer), job_([this] { return compileWithTimes(); }),
      nextPoll_(start_ + compileDelay) {}

bool NativeTier::isReady() {
  Clock::time_point now = Clock::now();
  if (now < nextPoll_)
    return false;
  nextPoll_ = now + pollInterval;
  if (job_.poll())
    return true;
  if (now > start_ + jitStartDelay)
    jit();
  return false;
}

const runtime::Program& NativeTier::take() {
  isTaken_ = true;
  llvm::Expected<const runtime::Program*> program = load();
  timer_.show();
  if (!program)
    _exit(refuse(program.takeError()));
  return **program;
}

/// Returns the lines for `--time`, a zero byte, and the object code.
llvm::Expected<std::string> NativeTier::compileWithTimes() {
  PhaseTimer timer(timer_.isShown(), "  meanwhile: ");
  llvm::Expected<std::string> object = compile_(timer);
  return object ? timer.lines() + '\0' + *object : std::move(object);
}

llvm::Expected<const runtime::Program*> NativeTier::load() {
  llvm::Expected<std::string> result = job_.finish();
  if (!result)
    return result.takeError();
  auto [times, object] = llvm::StringRef(*result).split('\0');
  timer_.finished("run in the interpreter");
  timer_.lines() += times;
  llvm::Expected<const runtime::Program*> program = jit().load(object);
  timer_.finished("load");
  return program;
}

codegen::Jit& NativeTier::jit() {
  startLlvm();
  return jit_ ? *jit_ : jit_.emplace();
}

} // namespace tutti::driver
