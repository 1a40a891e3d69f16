// Turns a file as it was saved into the one form that lexers see: UTF-8 with LF line ends.
#pragma once

#include <llvm/ADT/StringRef.h>

#include <string>

namespace tutti {

/// Accepts UTF-8 with or without a byte-order mark, UTF-16 with one, and otherwise Windows-1252.
std::string decodeSource(llvm::StringRef bytes);

struct Character {
  char32_t codePoint;
  /// In bytes.
  unsigned size;
};

/// The first character of `text`, which is UTF-8 and not empty.
Character firstCharacter(llvm::StringRef text);

inline bool isContinuationByte(char byte) { return (byte & 0xC0) == 0x80; }

} // namespace tutti
