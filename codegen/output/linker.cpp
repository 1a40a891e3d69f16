// Writes the object into a scratch folder, runs `cc` there, and reads back what it made or said.
#include "codegen/output/linker.h"

#include "codegen/output/interruption.h"

#include <llvm/ADT/SmallString.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/Path.h>
#include <llvm/Support/Process.h>
#include <llvm/Support/Program.h>

#include <cstdio>
#include <cstdlib>
#include <unistd.h>

namespace tutti::codegen {
namespace {

namespace fs = llvm::sys::fs;

using Buffer = std::unique_ptr<llvm::MemoryBuffer>;

/// A command would take a word that starts with `-` for an option, and with `@` for a file of them.
std::string asOperand(llvm::StringRef path) {
  return ((path.starts_with("-") || path.starts_with("@") ? "./" : "") + path).str();
}

/// A new folder in the temporary one. Once it is gone, a linker that outlives us can leave nothing.
class ScratchFolder {
public:
  ScratchFolder() = default;
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  ~ScratchFolder() {
    if (!path_.empty())
      std::ignore = fs::remove_directories(path_);
  }

  /// Makes the folder, with one file in it.
  llvm::Error create(llvm::StringRef name, llvm::StringRef contents) {
    llvm::SmallString<128> parent;
    llvm::sys::path::system_temp_directory(/*erasedOnReboot=*/true, parent);
    if (parent.empty())
      parent = P_tmpdir;
    std::error_code error;
    // LLVM would put a random digit for each '%' of the parent's name, too.
    if (std::string path = asOperand(parent) + "/tutti-XXXXXX"; mkdtemp(path.data())) {
      path_ = path;
      error = write(name, contents);
    } else {
      error = llvm::errnoAsErrorCode();
    }
    return error ? llvm::createStringError("cannot write a temporary file in '" + parent +
                                           "': " + error.message())
                 : llvm::Error::success();
  }

  const std::string& path() const { return path_; }
  std::string pathOf(llvm::StringRef name) const { return path_ + "/" + name.str(); }

  llvm::ErrorOr<Buffer> read(llvm::StringRef name) const {
    return llvm::MemoryBuffer::getFile(pathOf(name));
  }

private:
  std::error_code write(llvm::StringRef name, llvm::StringRef contents) const {
    std::error_code error;
    llvm::raw_fd_ostream out(pathOf(name), error);
    if (error)
      return error;
    out << contents;
    out.close();
    error = out.error();
    out.clear_error();
    return error;
  }

  std::string path_;
};

/// Returns the exit status, or a negative number and a `problem`. The command's messages go to the
/// file "log", and its own temporary files beside that.
int run(llvm::ArrayRef<llvm::StringRef> command, const ScratchFolder& scratch,
        DeferredInterruption& interruption, std::string& problem) {
  std::string temporaryFolder = "TMPDIR=" + scratch.path();
  std::vector<llvm::StringRef> environment = {temporaryFolder};
  for (char** variable = environ; *variable; ++variable)
    if (!llvm::StringRef(*variable).starts_with("TMPDIR="))
      environment.emplace_back(*variable);
  std::string log = scratch.pathOf("log");
  bool hasFailed = false;
  llvm::sys::ProcessInfo child = llvm::sys::ExecuteNoWait(command.front(), command, environment,
                                                          {"", log, log}, 0, &problem, &hasFailed);
  if (hasFailed)
    return -1;
  interruption.passOnTo(child.Pid);
  int status = llvm::sys::Wait(child, /*SecondsToWait=*/std::nullopt, &problem).ReturnCode;
  interruption.passOnTo(0);
  return status;
}

llvm::Expected<std::string> findLinker() {
  std::string chosen = llvm::sys::Process::GetEnv("TUTTI_CC").value_or("");
  std::string name = chosen.empty() ? "cc" : chosen;
  llvm::ErrorOr<std::string> path = llvm::sys::findProgramByName(name);
  if (path && fs::can_execute(*path))
    return asOperand(*path);
  return llvm::createStringError(
      "cannot find the linker '" + name + "'" +
      (chosen.empty() ? ": install a C compiler such as gcc, or name one in TUTTI_CC"
                      : ", which TUTTI_CC names"));
}

/// In a group, archives may come in any order. A shared library is looked for where it is now.
std::vector<std::string> argumentsFor(llvm::ArrayRef<std::string> libraries) {
  if (libraries.empty())
    return {};
  std::vector<std::string> arguments = {"-Wl,--start-group"};
  for (const std::string& library : libraries) {
    llvm::SmallString<128> path(library);
    std::ignore = fs::make_absolute(path);
    arguments.emplace_back(path);
    if (isSharedLibrary(path))
      arguments.insert(arguments.end(),
                       {"-Xlinker", "-rpath=" + llvm::sys::path::parent_path(path).str()});
  }
  arguments.emplace_back("-Wl,--end-group");
  return arguments;
}

/// Knows the words of GNU's linkers and of LLVM's.
llvm::StringRef undefinedSymbolIn(llvm::StringRef message) {
  for (llvm::StringRef words : {"undefined reference to ", "undefined symbol: "})
    if (message.contains(words))
      return message.split(words).second.trim("`'");
  return "";
}

llvm::Expected<Buffer> link(const LinkInputs& inputs,
                            llvm::function_ref<void(llvm::StringRef)> onUndefined) {
  llvm::Expected<std::string> linker = findLinker();
  if (!linker)
    return linker.takeError();
  if (!fs::exists(inputs.runtimeArchive))
    return llvm::createStringError("cannot find Tutti's runtime library '" + inputs.runtimeArchive +
                                   "'");

  DeferredInterruption interruption;
  ScratchFolder scratch;
  if (llvm::Error error = scratch.create("program.o", inputs.object))
    return error;
  std::string input = scratch.pathOf("program.o");
  std::string output = scratch.pathOf("program");

  std::vector<std::string> libraries = argumentsFor(inputs.libraries);
  std::vector<llvm::StringRef> command = {*linker, input};
  llvm::append_range(command, libraries);
  command.insert(command.end(), {inputs.runtimeArchive, "-o", output, "-pthread", "-lm",
                                 "-Wl,--gc-sections", "-static-libgcc"});
  if (inputs.wrapsMain)
    command.emplace_back("-Wl,--wrap=main");
  if (inputs.needsGmp)
    command.emplace_back("-lgmp");
  if (inputs.isStatic)
    command.emplace_back("-static");
  std::string problem;
  int status = run(command, scratch, interruption, problem);
  if (status == 0) {
    llvm::ErrorOr<Buffer> executable = scratch.read("program");
    if (executable && (*executable)->getBufferSize() != 0)
      return std::move(*executable);
    if (!executable && fs::exists(output))
      return llvm::createStringError("cannot read what the linker has written: " +
                                     executable.getError().message());
  }

  llvm::ErrorOr<Buffer> messages = scratch.read("log");
  llvm::SmallVector<llvm::StringRef> lines;
  llvm::SplitString(messages ? (*messages)->getBuffer() : "", lines, "\n");
  for (llvm::StringRef line : lines)
    if (llvm::StringRef symbol = undefinedSymbolIn(line); !symbol.empty())
      onUndefined(symbol);
  if (problem.empty())
    problem = !lines.empty() ? llvm::join(llvm::ArrayRef(lines).take_front(3), "; ")
              : status != 0  ? "it ended with status " + std::to_string(status)
                             : "it wrote no executable";
  return llvm::createStringError("the linker '" + *linker + "' failed: " + problem);
}

} // namespace

bool isSharedLibrary(llvm::StringRef path) { return path.rtrim("0123456789.").ends_with(".so"); }

// Copying may exhaust the memory and so end the process, which must not leave the scratch folder.
llvm::Expected<std::string> linkExecutable(const LinkInputs& inputs,
                                           llvm::function_ref<void(llvm::StringRef)> onUndefined) {
  llvm::Expected<Buffer> executable = link(inputs, onUndefined);
  if (!executable)
    return executable.takeError();
  return (*executable)->getBuffer().str();
}

} // namespace tutti::codegen
