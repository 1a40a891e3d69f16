#include "tools/driver/tiers.h"

#include "codegen/jit.h"
#include "ir/interpreter/interpreter.h"
#include "runtime/output.h"
#include "runtime/program.h"
#include "tools/driver/background_job.h"
#include "tools/driver/process.h"

#include <llvm/Support/Process.h>

#include <chrono>

namespace tutti::driver {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

constexpr auto timeBeforeCompiling = 1ms;
constexpr auto timeBetweenLooks = 250us;
constexpr uint64_t blocksBetweenTicks = 32;

/// Thrown through the interpreter, between two of its instructions.
struct LeaveInterpreter {};

class Tiers final : ir::Watcher {
public:
  Tiers(const ir::Module& module, BackgroundJob::Work compile)
      : interpreter_(module), compiler_(compile) {
    // For tests: change tier after exactly that many blocks.
    uint64_t blocks = 0;
    isForced_ = !llvm::StringRef(llvm::sys::Process::GetEnv("TUTTI_CHANGE_TIER").value_or(""))
                     .getAsInteger(10, blocks) &&
                blocks != 0;
    interpreter_.watch(*this, isForced_ ? blocks : blocksBetweenTicks);
  }

  int run() {
    runtime::recordForRestart();
    return runtime::runEntry(
        interpreter_.program(),
        {[](void* self) { return static_cast<Tiers*>(self)->runOnProgramStack(); }, this});
  }

private:
  int32_t runOnProgramStack() {
    try {
      runtime::Entry entry = interpreter_.program().entry;
      return entry.function(entry.context);
    } catch (const LeaveInterpreter&) {
      runtime::flushOutput();
    }
    llvm::Expected<std::string> object = compiler_.finish();
    llvm::Expected<const runtime::Program*> native =
        object ? jit_.emplace().load(*object) : object.takeError();
    return native ? runtime::restartAs(**native) : refuse(native.takeError());
  }

  void tick() override {
    if (isForced_)
      throw LeaveInterpreter{};
    Clock::time_point now = Clock::now();
    if (now < nextLook_)
      return;
    nextLook_ = now + timeBetweenLooks;
    if (compiler_.poll())
      throw LeaveInterpreter{};
  }

  // The interpreter's frames are larger, so it must not be the one to overflow the stack.
  void onDeepStack() override { throw LeaveInterpreter{}; }

  ir::Interpreter interpreter_;
  BackgroundJob compiler_;
  std::optional<codegen::Jit> jit_;
  Clock::time_point nextLook_ = Clock::now() + timeBeforeCompiling;
  bool isForced_;
};

} // namespace

int runInTiers(const ir::Module& module,
               llvm::function_ref<llvm::Expected<std::string>()> compile) {
  return Tiers(module, compile).run();
}

} // namespace tutti::driver
