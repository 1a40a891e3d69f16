#include "tools/driver/commands.h"

#include "codegen/jit.h"
#include "tools/driver/output_file.h"
#include "tools/driver/process.h"
#include "tools/driver/session.h"

#include <llvm/Support/Path.h>

namespace tutti::driver {
namespace {

int statusOf(llvm::Error error) {
  if (!error.isA<SourceErrors>())
    return error ? refuse(std::move(error)) : 0;
  llvm::consumeError(std::move(error));
  return compileErrorStatus;
}

/// Text goes to standard output; the rest to the current folder, named after the source.
std::string outputPath(const Request& request) {
  if (request.output)
    return *request.output;
  if (request.artefact < Artefact::Object)
    return "-";
  llvm::StringRef stem = llvm::sys::path::stem(request.files.front());
  std::string name = stem == "-" || stem.empty() ? "program" : stem.str();
  if (request.artefact == Artefact::Library)
    return "lib" + name + ".a";
  return name + (request.buildsTests ? "-test" : "") +
         (request.artefact == Artefact::Object ? ".o" : "");
}

llvm::Error build(const Request& request, PhaseTimer& timer) {
  Session session(request, timer);
  if (llvm::Error error = session.open(request.files.front()))
    return error;
  std::string path = outputPath(request);
  auto checkOutput = [&]() -> llvm::Error {
    if (path != "-" && session.isInput(path))
      return llvm::createStringError("the output '" + path +
                                     "' is one of the inputs; choose another with -o");
    return checkWritable(path);
  };
  if (llvm::Error error = checkOutput())
    return error;
  llvm::Expected<std::string> bytes = session.make(request.artefact);
  if (!bytes)
    return bytes.takeError();
  // Again, now that the included files are known.
  if (llvm::Error error = checkOutput())
    return error;
  return writeOutput(path, *bytes,
                     request.artefact == Artefact::Executable ? FileMode::Executable
                                                              : FileMode::Plain);
}

int check(const Request& request, PhaseTimer& timer) {
  int worstStatus = 0;
  for (const std::string& path : request.files) {
    Session session(request, timer);
    llvm::Error error = session.open(path);
    worstStatus = std::max(worstStatus, statusOf(error ? std::move(error) : session.check()));
  }
  return worstStatus;
}

/// What `run` and `test` start: a program in tiers, a program in the JIT or, as only the system's
/// linker knows all that C code may need, an executable.
struct Runnable {
  std::optional<Session> session;
  bool isTiered = false;
  std::optional<codegen::Jit> jit;
  const runtime::Program* program = nullptr;
  std::string executable;
};

llvm::Error compileInMemory(const Request& request, PhaseTimer& timer, Runnable& result) {
  Session& session = result.session.emplace(request, timer);
  if (llvm::Error error = session.open(request.files.front()))
    return error;
  if (!request.libraries.empty())
    return session.make(Artefact::Executable).moveInto(result.executable);
  if (llvm::Error error = session.prepare())
    return error;
  result.isTiered = session.canRunInTiers();
  return result.isTiered ? llvm::Error::success()
                         : session.load(result.jit.emplace()).moveInto(result.program);
}

} // namespace

int execute(const Request& request) {
  PhaseTimer timer;
  Runnable runnable;
  int status = runWithDeepStack([&] {
    switch (request.command) {
    case Command::Check: return check(request, timer);
    case Command::Build: return statusOf(build(request, timer));
    default: return statusOf(compileInMemory(request, timer, runnable));
    }
  });
  // Before the program runs, as a runtime error ends the process.
  if (request.showsTimes)
    timer.print(llvm::errs());
  if (runnable.isTiered)
    return runnable.session->runInTiers();
  if (!runnable.executable.empty())
    return becomeExecutable(runnable.executable, request.files.front());
  return runnable.program ? runProgram(*runnable.program, request.tests) : status;
}

} // namespace tutti::driver
