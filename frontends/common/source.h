// Loads source files, and maps positions in them to lines and columns.
#pragma once

#include "ir/core/location.h"

#include <llvm/ADT/StringMap.h>
#include <llvm/ADT/StringRef.h>
#include <llvm/Support/Error.h>
#include <llvm/Support/FileSystem/UniqueID.h>

#include <deque>
#include <optional>
#include <string>
#include <vector>

namespace tutti {

/// No program comes near this size, and it lets an endless device or pipe be refused.
inline constexpr size_t maxSourceSize = size_t{64} << 20;
/// How deep brackets, blocks, operators that nest and includes may go. The phases recurse, and this
/// keeps them within the compiler's stack.
inline constexpr unsigned maxNesting = 1000;

/// A byte of some file. All files share one numbering, so this also says which.
using SourceOffset = uint32_t;

struct SourceRange {
  SourceOffset begin = 0;
  SourceOffset end = 0;

  static SourceRange at(SourceOffset offset) { return {offset, offset}; }
  SourceRange through(SourceRange last) const { return {begin, last.end}; }
  bool contains(SourceOffset offset) const { return begin <= offset && offset < end; }
};

class SourceFile {
public:
  SourceFile(std::string path, std::string text, uint32_t index, SourceOffset start);

  const std::string& path() const { return path_; }
  /// The text is UTF-8 with LF line ends.
  llvm::StringRef text() const { return text_; }
  llvm::StringRef text(SourceRange range) const {
    return text().slice(range.begin - start_, range.end - start_);
  }
  SourceOffset start() const { return start_; }
  SourceOffset end() const { return start_ + text_.size(); }
  /// Covers every offset of the file, its end included.
  SourceRange whole() const { return {start(), end() + 1}; }

  ir::Location locate(SourceOffset offset) const;
  /// Returns the line that holds `offset`, without its line end.
  SourceRange lineAround(SourceOffset offset) const;

  /// Which file on disk this is, if it is one.
  std::optional<llvm::sys::fs::UniqueID> identity;
  /// Its `realPathOf`, if it was loaded for an editor. Empty for a file of a language's library.
  std::string realPath;
  /// The byte that made a file which is mostly UTF-8 be read as Windows-1252.
  std::optional<SourceOffset> strayByte;

private:
  size_t lineIndex(SourceOffset offset) const;

  std::string path_;
  std::string text_;
  uint32_t index_;
  SourceOffset start_;
  std::vector<SourceOffset> lineStarts_;
  /// The bytes that do not start a character, so that a column is found without a scan.
  std::vector<SourceOffset> continuationBytes_;
};

/// The text of the files that are open in an editor, saved or not, by their `realPathOf`.
using EditorBuffers = llvm::StringMap<llvm::StringRef>;

class SourceManager {
public:
  /// Makes `load` prefer these to what is on disk. Null ends that.
  void useBuffers(const EditorBuffers* buffers) { buffers_ = buffers; }
  bool exists(llvm::StringRef path) const;

  /// Reads a file, or for "-" standard input. A file that is already loaded, by whatever path, is
  /// returned again. An error's message is the cause alone.
  llvm::Expected<const SourceFile*> load(llvm::StringRef path);
  /// Adds a file that is not on disk, unless one of that name has been added.
  const SourceFile& addText(llvm::StringRef name, llvm::StringRef bytes);

  const std::deque<SourceFile>& files() const { return files_; }
  const SourceFile& fileAt(SourceOffset offset) const;
  llvm::StringRef text(SourceRange range) const { return fileAt(range.begin).text(range); }
  ir::Location locate(SourceOffset offset) const { return fileAt(offset).locate(offset); }

private:
  llvm::Expected<const SourceFile*> loadForEditor(llvm::StringRef path);
  llvm::Expected<const SourceFile*> read(llvm::StringRef path);
  SourceFile& add(llvm::StringRef path, llvm::StringRef bytes);

  std::deque<SourceFile> files_;
  const EditorBuffers* buffers_ = nullptr;
};

/// Resolves links and dots, as far as the file or its folders exist.
std::string realPathOf(llvm::StringRef path);

/// Returns the path of the file that `from` names as `relativePath`.
std::string pathBeside(const SourceFile& from, llvm::StringRef relativePath);

} // namespace tutti
