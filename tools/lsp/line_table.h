// Converts between the bytes of a UTF-8 text and the protocol's lines and UTF-16 columns.
#pragma once

#include "tools/lsp/protocol.h"

namespace tutti::lsp {

class LineTable {
public:
  /// Lines end in LF, CRLF or CR.
  explicit LineTable(llvm::StringRef text);

  Position positionOf(size_t offset) const;
  /// A position past the end of its line, or of the text, means that end.
  size_t offsetOf(Position position) const;

private:
  /// How many UTF-16 code units precede the offset.
  size_t unitsBefore(size_t offset) const;

  llvm::StringRef text_;
  std::vector<size_t> lineStarts_ = {0};
  /// The bytes that add no code unit, so that a column is found without a scan.
  std::vector<size_t> uncounted_;
};

} // namespace tutti::lsp
