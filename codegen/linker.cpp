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

} // namespace

llvm::Expected<std::string> linkExecutable(llvm::StringRef object, llvm::StringRef runtimeArchive,
                                           bool needsGmp) {
  llvm::Expected<std::string> linker = findLinker();
  if (!linker)
    return linker.takeError();
  if (!fs::exists(runtimeArchive))
    return llvm::createStringError("cannot find Tutti's runtime library '" + runtimeArchive + "'");

  ScratchFile input;
  ScratchFile output;
  ScratchFile log;
  if (llvm::Error error = input.create("o", object))
    return error;
  if (llvm::Error error = output.create("out"))
    return error;
  if (llvm::Error error = log.create("log"))
    return error;

  std::vector<llvm::StringRef> command = {*linker, input.path(),       runtimeArchive,
                                          "-o",    output.path(),      "-pthread",
                                          "-lm",   "-Wl,--gc-sections"};
  if (needsGmp)
    command.emplace_back("-lgmp");
  std::string problem;
  int status = llvm::sys::ExecuteAndWait(*linker, command, std::nullopt,
                                         {"", log.path(), log.path()}, 0, 0, &problem);
  std::string executable = output.contents();
  if (status == 0 && !executable.empty())
    return executable;

  std::string messages = log.contents();
  llvm::SmallVector<llvm::StringRef> lines;
  llvm::SplitString(messages, lines, "\n");
  if (problem.empty())
    problem = !lines.empty() ? llvm::join(llvm::ArrayRef(lines).take_front(3), "; ")
              : status != 0  ? "it ended with status " + std::to_string(status)
                             : "it wrote no executable";
  return llvm::createStringError("the linker '" + *linker + "' failed: " + problem);
}

} // namespace tutti::codegen
