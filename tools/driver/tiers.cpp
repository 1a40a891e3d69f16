// Watches the interpreter, and leaves it for native code when that is ready: a program by starting
// again, and tests at the block that is running.
#include "tools/driver/tiers.h"

#include "ir/interpreter/interpreter.h"
#include "runtime/entry/program.h"
#include "runtime/harness/harness.h"
#include "runtime/io/output.h"
#include "tools/driver/crash_report.h"
#include "tools/driver/process.h"

#include <llvm/Support/Process.h>

namespace tutti::driver {
namespace {

/// The interpreter asks for native code this often. The number is small because one operation on
/// huge integers can take long, and all that is interpreted is done again.
constexpr uint64_t blocksBetweenTicks = 8;

/// Tutti's own tests can force the change of tier after this many blocks. Zero means no forcing.
uint64_t forcedTierUpBlocks() {
  uint64_t blocks = 0;
  std::string setting = llvm::sys::Process::GetEnv("TUTTI_CHANGE_TIER").value_or("");
  return llvm::StringRef(setting).getAsInteger(10, blocks) ? 0 : blocks;
}

class TieredProgram final : ir::Watcher {
public:
  TieredProgram(ir::Interpreter& interpreter, NativeTier& native)
      : interpreter_(interpreter), native_(native), forcedTierUpBlocks_(forcedTierUpBlocks()) {
    interpreter.watch(*this, forcedTierUpBlocks_ != 0 ? forcedTierUpBlocks_ : blocksBetweenTicks);
  }

  int run() {
    runtime::recordForRestart();
    return runtime::runEntry(
        interpreter_.program(),
        {[](void* self) { return static_cast<TieredProgram*>(self)->runOnProgramStack(); }, this});
  }

private:
  /// Thrown through the interpreter, between two of its instructions.
  struct LeaveInterpreter {};

  int32_t runOnProgramStack() {
    try {
      runtime::Entry entry = interpreter_.program().entry;
      return entry.function(entry.context);
    } catch (const LeaveInterpreter&) {
      runtime::flushOutput();
    }
    return runtime::restartAs(native_.take());
  }

  void tick() override {
    if (forcedTierUpBlocks_ != 0 || native_.isReady())
      throw LeaveInterpreter{};
  }

  // The interpreter's frames are larger, so it must not be the one to overflow the stack.
  void onDeepStack() override { throw LeaveInterpreter{}; }

  ir::Interpreter& interpreter_;
  NativeTier& native_;
  uint64_t forcedTierUpBlocks_;
};

/// Blocks run in a process of their own, and it is the harness that looks out for native code.
class TieredTests final : ir::Watcher {
public:
  TieredTests(ir::Interpreter& interpreter, NativeTier& native)
      : interpreter_(interpreter), native_(native) {
    interpreter.watch(*this, forcedTierUpBlocks());
  }

  int run(const TestArguments& arguments) {
    return runtime::runTests(interpreter_.program(), asTestOptions(arguments), &native_);
  }

private:
  void tick() override { runtime::leaveBlockToNextTier(); }
  void onDeepStack() override { runtime::leaveBlockToNextTier(); }

  ir::Interpreter& interpreter_;
  NativeTier& native_;
};

} // namespace

int runInTiers(const ir::Module& module, const TestArguments& tests, NativeTier::Compile compile,
               PhaseTimer& timer) {
  ir::Interpreter interpreter(module);
  NativeTier native(compile, timer);
  reportOutOfMemoryAsRuntimeError();
  int status = module.entry ? TieredProgram(interpreter, native).run()
                            : TieredTests(interpreter, native).run(tests);
  timer.finished(native.isTaken() ? "run as native code" : "run in the interpreter");
  return status;
}

} // namespace tutti::driver
