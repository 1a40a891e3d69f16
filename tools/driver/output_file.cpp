// A regular file is replaced by renaming a temporary one; a device or a pipe is written in place.
#include "tools/driver/output_file.h"

#include "codegen/output/interruption.h"
#include "runtime/system/descriptors.h"

#include <llvm/Support/FileSystem.h>

#include <fcntl.h>
#include <filesystem>
#include <sys/stat.h>
#include <unistd.h>

namespace tutti::driver {
namespace {

namespace fs = llvm::sys::fs;

llvm::Error lastError() { return llvm::errorCodeToError(llvm::errnoAsErrorCode()); }

llvm::Error writeTo(int descriptor, llvm::StringRef bytes) {
  return runtime::writeFully(descriptor, bytes) ? llvm::Error::success() : lastError();
}

llvm::Error writeInPlace(const std::string& path, llvm::StringRef bytes) {
  int descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  if (descriptor < 0)
    return lastError();
  llvm::Error error = writeTo(descriptor, bytes);
  close(descriptor);
  return error;
}

/// Writes a temporary file beside `path`, then renames it.
llvm::Error replace(std::filesystem::path path, llvm::StringRef bytes, FileMode mode) {
  std::error_code ignored;
  if (std::filesystem::path real = std::filesystem::canonical(path, ignored); !real.empty())
    path = real;
  unsigned permissions = mode == FileMode::Executable ? fs::all_all : fs::all_read | fs::all_write;
  codegen::DeferredInterruption interruption;
  // LLVM puts a random digit for each '%' of the name, even in a folder's, so use `mkstemp`.
  std::string temporary = path.parent_path() / ".tutti-XXXXXX";
  int descriptor = mkstemp(temporary.data());
  if (descriptor < 0)
    return lastError();
  bool isWritten = runtime::writeFully(descriptor, bytes) &&
                   fchmod(descriptor, permissions & ~fs::getUmask()) == 0;
  bool isClosed = close(descriptor) == 0;
  llvm::Error error = isWritten && isClosed && rename(temporary.c_str(), path.c_str()) == 0
                          ? llvm::Error::success()
                          : lastError();
  if (error)
    unlink(temporary.c_str());
  return error;
}

llvm::Error write(llvm::StringRef path, llvm::StringRef bytes, FileMode mode) {
  if (path == "-")
    return writeTo(STDOUT_FILENO, bytes);
  if (fs::exists(path) && !fs::is_regular_file(path))
    return writeInPlace(path.str(), bytes);
  return replace(path.str(), bytes, mode);
}

llvm::Error withPath(llvm::StringRef path, llvm::Error cause) {
  if (!cause)
    return cause;
  std::string name = path == "-" ? "to standard output" : "'" + path.str() + "'";
  return llvm::createStringError("cannot write " + name + ": " + toString(std::move(cause)));
}

} // namespace

llvm::Error checkWritable(llvm::StringRef path, llvm::StringRef option) {
  if (path == "-")
    return llvm::Error::success();
  if (fs::is_directory(path))
    return withPath(path, llvm::createStringError(
                              "it is a folder (a directory); choose a file with " + option));
  std::filesystem::path file = path.str();
  std::filesystem::path needed = fs::exists(path) || path.empty() ? file : file.parent_path() / ".";
  return access(needed.c_str(), W_OK) == 0 ? llvm::Error::success() : withPath(path, lastError());
}

bool isSameFile(llvm::StringRef left, llvm::StringRef right) {
  auto resolve = [](llvm::StringRef path) {
    std::error_code ignored;
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path.str(), ignored),
                                             ignored);
  };
  return resolve(left) == resolve(right);
}

llvm::Error writeOutput(llvm::StringRef path, llvm::StringRef bytes, FileMode mode) {
  return withPath(path, write(path, bytes, mode));
}

} // namespace tutti::driver
