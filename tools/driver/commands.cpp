// Each command as a few calls of a session, and what becomes of its result: an output file, a
// running program or an exit status.
#include "tools/driver/commands.h"

#include "tools/driver/depfile.h"
#include "tools/driver/output_file.h"
#include "tools/driver/process.h"
#include "tools/driver/session.h"
#include "tools/lsp/server.h"

#include <llvm/Support/BuryPointer.h>
#include <llvm/Support/Path.h>

namespace tutti::driver {
namespace {

/// The process is about to end, and taking a large program apart takes a tenth as long as building
/// it.
template <typename T, typename... Arguments>
T& makeUntilExit(Arguments&... arguments) {
  T* object = new T(arguments...);
  llvm::BuryPointer(object);
  return *object;
}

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

llvm::Error checkOutput(const Session& session, llvm::StringRef path, llvm::StringRef option) {
  if (path != "-" && session.isInput(path))
    return llvm::createStringError("the output '" + path +
                                   "' is one of the inputs; choose another with " + option);
  return checkWritable(path, option);
}

llvm::Error checkOutputs(const Request& request, const Session& session) {
  std::string path = outputPath(request);
  llvm::Error error = checkOutput(session, path, "-o");
  if (error || !request.depfile)
    return error;
  if (path == "-")
    return llvm::createStringError("--depfile needs an output file; name one with -o");
  if (isSameFile(path, *request.depfile))
    return llvm::createStringError("--depfile names the output '" + path + "'; choose another");
  return checkOutput(session, *request.depfile, "--depfile");
}

llvm::Error build(const Request& request, PhaseTimer& timer) {
  Session& session = makeUntilExit<Session>(request, timer);
  if (llvm::Error error = session.open(request.files.front()))
    return error;
  if (llvm::Error error = checkOutputs(request, session))
    return error;
  llvm::Expected<std::string> bytes = session.make(request.artefact);
  if (!bytes)
    return bytes.takeError();
  // Again, now that the included files are known.
  if (llvm::Error error = checkOutputs(request, session))
    return error;
  // First, so that no new output stands beside an old list of its inputs.
  if (request.depfile) {
    if (llvm::Error error = writeDepfile(*request.depfile, callingBuildTool(), outputPath(request),
                                         session.inputs()))
      return error;
  }
  return writeOutput(outputPath(request), *bytes,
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
  return result.isTiered ? llvm::Error::success() : session.load().moveInto(result.program);
}

} // namespace

int execute(const Request& request) {
  PhaseTimer timer(request.showsTimes);
  preferHugePages();
  Runnable& runnable = makeUntilExit<Runnable>();
  int status = runWithDeepStack([&] {
    switch (request.command) {
    case Command::Check: return check(request, timer);
    case Command::Lsp:
      return lsp::serve(
          {request.languages, request.language, request.warnings, request.allowGlobals});
    case Command::Build: return statusOf(build(request, timer));
    default: return statusOf(compileInMemory(request, timer, runnable));
    }
  });
  timer.show();
  if (!runnable.executable.empty())
    return becomeExecutable(runnable.executable, request.files.front());
  if (runnable.isTiered) {
    status = runnable.session->runInTiers();
  } else if (runnable.program) {
    status = runProgram(*runnable.program, request.tests);
    timer.finished("run as native code");
  }
  timer.showWithTotal();
  return status;
}

} // namespace tutti::driver
