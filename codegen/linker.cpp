#include "codegen/linker.h"

#include <llvm/ADT/SmallString.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/Path.h>
#include <llvm/Support/Process.h>
#include <llvm/Support/Program.h>
#include <llvm/Support/Signals.h>

namespace tutti::codegen {
namespace {

namespace fs = llvm::sys::fs;

/// A file in the temporary folder that is removed on every way out, Ctrl-C included.
class ScratchFile {
public:
  ScratchFile() = default;
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;

  ~ScratchFile() {
    if (path_.empty())
      return;
    std::ignore = fs::remove(path_);
    llvm::sys::DontRemoveFileOnSignal(path_);
  }

  llvm::Error create(llvm::StringRef extension, llvm::StringRef contents = "") {
    int descriptor = -1;
    std::error_code error = fs::createTemporaryFile("tutti", extension, descriptor, path_);
    if (!error) {
      llvm::sys::RemoveFileOnSignal(path_);
      llvm::raw_fd_ostream out(descriptor, /*shouldClose=*/true);
      out << contents;
      out.close();
      error = out.error();
      out.clear_error();
    }
    if (!error)
      return llvm::Error::success();
    llvm::SmallString<128> folder;
    llvm::sys::path::system_temp_directory(/*erasedOnReboot=*/true, folder);
    return llvm::createStringError("cannot write a temporary file in '" + folder +
                                   "': " + error.message());
  }

  llvm::StringRef path() const { return path_; }

  std::string contents() const {
    auto buffer = llvm::MemoryBuffer::getFile(path_);
    return buffer ? (*buffer)->getBuffer().str() : "";
  }

private:
  llvm::SmallString<128> path_;
};

llvm::Expected<std::string> findLinker() {
  std::string chosen = llvm::sys::Process::GetEnv("TUTTI_CC").value_or("");
  std::string name = chosen.empty() ? "cc" : chosen;
  llvm::ErrorOr<std::string> path = llvm::sys::findProgramByName(name);
  if (path && fs::can_execute(*path))
    return *path;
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

} // namespace

bool isSharedLibrary(llvm::StringRef path) { return path.rtrim("0123456789.").ends_with(".so"); }

llvm::Expected<std::string> linkExecutable(const LinkInputs& inputs,
                                           llvm::function_ref<void(llvm::StringRef)> onUndefined) {
  llvm::Expected<std::string> linker = findLinker();
  if (!linker)
    return linker.takeError();
  if (!fs::exists(inputs.runtimeArchive))
    return llvm::createStringError("cannot find Tutti's runtime library '" + inputs.runtimeArchive +
                                   "'");

  ScratchFile input;
  ScratchFile output;
  ScratchFile log;
  if (llvm::Error error = input.create("o", inputs.object))
    return error;
  if (llvm::Error error = output.create("out"))
    return error;
  if (llvm::Error error = log.create("log"))
    return error;

  std::vector<std::string> libraries = argumentsFor(inputs.libraries);
  std::vector<llvm::StringRef> command = {*linker, input.path()};
  llvm::append_range(command, libraries);
  command.insert(command.end(), {inputs.runtimeArchive, "-o", output.path(), "-pthread", "-lm",
                                 "-Wl,--gc-sections", "-static-libgcc"});
  if (inputs.wrapsMain)
    command.emplace_back("-Wl,--wrap=main");
  if (inputs.needsGmp)
    command.emplace_back("-lgmp");
  if (inputs.isStatic)
    command.emplace_back("-static");
  std::string problem;
  int status = llvm::sys::ExecuteAndWait(*linker, command, std::nullopt,
                                         {"", log.path(), log.path()}, 0, 0, &problem);
  std::string executable = output.contents();
  if (status == 0 && !executable.empty())
    return executable;

  std::string messages = log.contents();
  llvm::SmallVector<llvm::StringRef> lines;
  llvm::SplitString(messages, lines, "\n");
  for (llvm::StringRef line : lines)
    if (llvm::StringRef symbol = undefinedSymbolIn(line); !symbol.empty())
      onUndefined(symbol);
  if (problem.empty())
    problem = !lines.empty() ? llvm::join(llvm::ArrayRef(lines).take_front(3), "; ")
              : status != 0  ? "it ended with status " + std::to_string(status)
                             : "it wrote no executable";
  return llvm::createStringError("the linker '" + *linker + "' failed: " + problem);
}

} // namespace tutti::codegen
