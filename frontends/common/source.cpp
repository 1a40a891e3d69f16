// Reads each file once, from disk or an editor's buffer, and indexes its lines.
#include "frontends/common/source.h"

#include "frontends/common/encoding.h"
#include "runtime/system/descriptors.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/ScopeExit.h>
#include <llvm/ADT/SmallString.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Path.h>

namespace tutti {
namespace {

namespace fs = llvm::sys::fs;

/// Leaves room below the largest offset for one more file, even if decoding triples its size.
constexpr SourceOffset maxTotalSize = SourceOffset{3} << 30;

llvm::Error tooLarge() { return llvm::createStringError("it is larger than the limit of 64 MiB"); }

// In pieces, so that an endless device or pipe is refused as soon as it passes the limit.
llvm::Expected<std::string> readAll(fs::file_t file) {
  std::string bytes;
  char piece[1 << 16];
  while (bytes.size() <= maxSourceSize) {
    std::optional<size_t> count = runtime::readSome(file, piece);
    if (!count)
      return llvm::errorCodeToError(llvm::errnoAsErrorCode());
    if (*count == 0)
      return bytes;
    bytes.append(piece, *count);
  }
  return tooLarge();
}

} // namespace

SourceFile::SourceFile(std::string path, std::string text, uint32_t index, SourceOffset start)
    : path_(std::move(path)), text_(std::move(text)), index_(index), start_(start),
      lineStarts_{start} {
  for (auto [position, byte] : llvm::enumerate(text_)) {
    if (byte == '\n')
      lineStarts_.push_back(start + position + 1);
    else if (isContinuationByte(byte))
      continuationBytes_.push_back(start + position);
  }
}

size_t SourceFile::lineIndex(SourceOffset offset) const {
  return llvm::upper_bound(lineStarts_, offset) - lineStarts_.begin() - 1;
}

ir::Location SourceFile::locate(SourceOffset offset) const {
  size_t line = lineIndex(offset);
  auto continuations = llvm::lower_bound(continuationBytes_, offset) -
                       llvm::lower_bound(continuationBytes_, lineStarts_[line]);
  return {index_, static_cast<uint32_t>(line + 1),
          static_cast<uint32_t>(offset - lineStarts_[line] - continuations + 1)};
}

SourceRange SourceFile::lineAround(SourceOffset offset) const {
  size_t line = lineIndex(offset);
  return {lineStarts_[line], line + 1 < lineStarts_.size() ? lineStarts_[line + 1] - 1 : end()};
}

bool SourceManager::exists(llvm::StringRef path) const {
  return fs::exists(path) || (buffers_ && buffers_->contains(realPathOf(path)));
}

llvm::Expected<const SourceFile*> SourceManager::load(llvm::StringRef path) {
  return buffers_ ? loadForEditor(path) : read(path);
}

llvm::Expected<const SourceFile*> SourceManager::loadForEditor(llvm::StringRef path) {
  std::string realPath = realPathOf(path);
  for (const SourceFile& known : files_)
    if (known.realPath == realPath)
      return &known;
  if (auto buffer = buffers_->find(realPath); buffer != buffers_->end()) {
    if (buffer->second.size() > maxSourceSize)
      return tooLarge();
    // Decoding drops this mark, and so keeps one that the editor counts as a character.
    add(path, ("\uFEFF" + buffer->second).str()).realPath = realPath;
    return &files_.back();
  }
  // A pipe may never end, and standard input holds the editor's messages.
  if (bool isSpecial = false; path == "-" || (!fs::is_other(path, isSpecial) && isSpecial))
    return llvm::createStringError("it is not a regular file");
  size_t knownCount = files_.size();
  llvm::Expected<const SourceFile*> loaded = read(path);
  if (files_.size() > knownCount)
    files_.back().realPath = realPath;
  return loaded;
}

llvm::Expected<const SourceFile*> SourceManager::read(llvm::StringRef path) {
  bool isStandardInput = path == "-";
  llvm::Expected<fs::file_t> file =
      isStandardInput ? fs::getStdinHandle() : fs::openNativeFileForRead(path);
  if (!file)
    return file.takeError();
  auto closer = llvm::make_scope_exit([&] {
    if (!isStandardInput)
      std::ignore = fs::closeFile(*file);
  });

  fs::file_status status;
  if (std::error_code error = fs::status(*file, status))
    return llvm::errorCodeToError(error);
  if (fs::is_directory(status))
    return llvm::createStringError("it is a folder (a directory), not a file");
  for (const SourceFile& known : files_)
    if (known.identity == status.getUniqueID())
      return &known;
  if (!files_.empty() && files_.back().end() > maxTotalSize)
    return llvm::createStringError("the program's files are too large in all");

  llvm::Expected<std::string> bytes = readAll(*file);
  if (!bytes)
    return bytes.takeError();
  SourceFile& loaded = add(isStandardInput ? "<stdin>" : path, *bytes);
  loaded.identity = status.getUniqueID();
  return &loaded;
}

const SourceFile& SourceManager::addText(llvm::StringRef name, llvm::StringRef bytes) {
  for (const SourceFile& known : files_)
    if (!known.identity && known.path() == name)
      return known;
  return add(name, bytes);
}

SourceFile& SourceManager::add(llvm::StringRef path, llvm::StringRef bytes) {
  // The gap of one gives each file's end an offset of its own.
  SourceOffset start = files_.empty() ? 0 : files_.back().end() + 1;
  auto [text, strayByte] = decodeSource(bytes);
  SourceFile& file = files_.emplace_back(path.str(), std::move(text), files_.size(), start);
  if (strayByte)
    file.strayByte = start + *strayByte;
  return file;
}

const SourceFile& SourceManager::fileAt(SourceOffset offset) const {
  return *llvm::partition_point(files_,
                                [=](const SourceFile& file) { return file.end() < offset; });
}

std::string realPathOf(llvm::StringRef path) {
  llvm::SmallString<256> real;
  llvm::StringRef existing = path;
  while (!existing.empty() && fs::real_path(existing, real))
    existing = llvm::sys::path::parent_path(existing);
  if (llvm::StringRef rest = path.drop_front(existing.size()); !rest.empty())
    llvm::sys::path::append(real, rest);
  llvm::sys::path::remove_dots(real, /*remove_dot_dot=*/true);
  return real.str().str();
}

std::string pathBeside(const SourceFile& from, llvm::StringRef relativePath) {
  if (llvm::sys::path::is_absolute(relativePath))
    return relativePath.str();
  llvm::SmallString<256> path = llvm::sys::path::parent_path(from.path());
  llvm::sys::path::append(path, relativePath);
  // A file named "-" is not standard input.
  return path == "-" ? "./-" : path.str().str();
}

} // namespace tutti
