// Carries out a plan's action: has a session run the phases, and turns the result into an output
// file, a running program or an exit status.
#include "tools/driver/commands.h"

#include "tools/driver/depfile.h"
#include "tools/driver/output_file.h"
#include "tools/driver/process.h"
#include "tools/driver/session.h"
#include "tools/driver/tiers.h"
#include "tools/lsp/server.h"

#include <llvm/Support/BuryPointer.h>

namespace tutti::driver {
namespace {

int statusOf(llvm::Error error) {
  if (!error.isA<SourceErrors>())
    return error ? refuse(std::move(error)) : 0;
  llvm::consumeError(std::move(error));
  return compileErrorStatus;
}

class Executor {
public:
  explicit Executor(const Request& request)
      : request_(request), plan_(planFor(request)), timer_(request.showsTimes) {}

  /// Returns the exit status.
  int execute() {
    // A program's crashes are its own, so it starts only after the compiler's thread has ended.
    int status = runWithDeepStack([this] { return compile(); });
    timer_.show();
    if (status == 0 && plan_.action == Action::RunExecutable)
      return execProgram(executable_, request_.files.front());
    if (status == 0 && plan_.action == Action::RunInProcess)
      status = program_ ? runNativeCode() : startInInterpreter();
    timer_.showWithTotal();
    return status;
  }

private:
  /// Does all of the action that comes before a program starts.
  int compile() {
    switch (plan_.action) {
    case Action::Check: return checkEachFile();
    case Action::WriteOutput: return statusOf(writeOutputs());
    case Action::RunInProcess: return statusOf(prepareFirstTier());
    case Action::RunExecutable:
      return statusOf(runPhases(request_.files.front()).moveInto(executable_));
    case Action::ServeEditor:
      return lsp::serve(
          {request_.languages, request_.language, plan_.warnings, plan_.allowGlobals});
    }
    llvm_unreachable("unknown action");
  }

  llvm::Error open(llvm::StringRef path) {
    llvm::Error error = session_.emplace(plan_).open(path, request_.languageOf(path));
    if (!error)
      timer_.finished("read");
    return error;
  }

  llvm::Expected<std::string> runPhases(llvm::StringRef path) {
    if (llvm::Error error = open(path))
      return error;
    return session_->run(plan_.phases, timer_);
  }

  int checkEachFile() {
    int worstStatus = 0;
    for (const std::string& path : request_.files)
      worstStatus = std::max(worstStatus, statusOf(runPhases(path).takeError()));
    return worstStatus;
  }

  llvm::Error checkOutput(llvm::StringRef path, llvm::StringRef option) const {
    if (path != "-" && session_->isInput(path))
      return llvm::createStringError("the output '" + path +
                                     "' is one of the inputs; choose another with " + option);
    return checkWritable(path, option);
  }

  llvm::Error checkOutputs() const {
    const std::string& path = plan_.outputPath;
    llvm::Error error = checkOutput(path, "-o");
    if (error || !plan_.depfile)
      return error;
    if (path == "-")
      return llvm::createStringError("--depfile needs an output file; name one with -o");
    if (isSameFile(path, *plan_.depfile))
      return llvm::createStringError("--depfile names the output '" + path + "'; choose another");
    return checkOutput(*plan_.depfile, "--depfile");
  }

  llvm::Error writeOutputs() {
    if (llvm::Error error = open(request_.files.front()))
      return error;
    if (llvm::Error error = checkOutputs())
      return error;
    llvm::Expected<std::string> bytes = session_->run(plan_.phases, timer_);
    if (!bytes)
      return bytes.takeError();
    // Only now are the included files known, which must not be overwritten either.
    if (llvm::Error error = checkOutputs())
      return error;
    // The depfile goes first, so that no new output stands beside an old list of its inputs.
    if (plan_.depfile) {
      if (llvm::Error error = writeDepfile(*plan_.depfile, callingBuildTool(), plan_.outputPath,
                                           session_->inputs()))
        return error;
    }
    return writeOutput(plan_.outputPath, *bytes, plan_.outputMode);
  }

  llvm::Error prepareFirstTier() {
    if (llvm::Error error = runPhases(request_.files.front()).takeError())
      return error;
    if (chooseTier(plan_, session_->summarise()) == Tier::Interpreter)
      return llvm::Error::success();
    llvm::Expected<std::string> object = session_->run(plan_.nativePhases, timer_);
    if (!object)
      return object.takeError();
    if (llvm::Error error = session_->load(*object).moveInto(program_))
      return error;
    timer_.finished("load");
    return llvm::Error::success();
  }

  int runNativeCode() {
    int status = runProgram(*program_, request_.tests);
    timer_.finished("run as native code");
    return status;
  }

  int startInInterpreter() {
    auto compileNativeTier = [this](PhaseTimer& timer) {
      std::optional<llvm::Expected<std::string>> object;
      runWithDeepStack([&] {
        object.emplace(session_->run(plan_.nativePhases, timer));
        return 0;
      });
      return std::move(*object);
    };
    return runInTiers(session_->module(), request_.tests, compileNativeTier, timer_);
  }

  const Request& request_;
  Plan plan_;
  PhaseTimer timer_;
  std::optional<Session> session_;
  /// The bytes to run, for `Action::RunExecutable`.
  std::string executable_;
  /// For `Action::RunInProcess`. It is null if the run starts in the interpreter.
  const runtime::Program* program_ = nullptr;
};

} // namespace

int execute(const Request& request) {
  auto* executor = new Executor(request);
  // The process is about to end, and freeing a large program takes a tenth as long as building it.
  llvm::BuryPointer(executor);
  preferHugePages();
  return executor->execute();
}

} // namespace tutti::driver
