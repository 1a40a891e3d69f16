// Turns a file as it was saved into the one form that lexers see: UTF-8 with LF line ends.
#pragma once

#include <llvm/ADT/StringRef.h>

#include <optional>
#include <string>

namespace tutti {

struct DecodedSource {
  std::string text;
  /// If a file that is mostly UTF-8 had to be read as Windows-1252, this is the offset in `text` of
  /// the first byte to blame.
  std::optional<size_t> strayByte = std::nullopt;
};

/// Accepts UTF-8 with or without a byte-order mark, UTF-16 with one, and otherwise Windows-1252.
DecodedSource decodeSource(llvm::StringRef bytes);

struct Character {
  char32_t codePoint;
  /// The length of its encoding, in bytes.
  unsigned size;
};

/// Returns the first character of `text`, which is UTF-8 and not empty.
Character firstCharacter(llvm::StringRef text);

inline bool isContinuationByte(char byte) { return (byte & 0xC0) == 0x80; }

} // namespace tutti
