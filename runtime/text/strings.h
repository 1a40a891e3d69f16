// Immutable strings. A string that ends where its buffer's used bytes end can be extended in
// place, as no other string looks that far; this makes repeated `s = s + x` linear in all.
#pragma once

#include "runtime/abi/layouts.h"

namespace tutti::runtime {

String append(String text, std::string_view suffix);

/// For C: a copy on the collected heap that ends in a NUL byte.
const char* terminatedCopy(std::string_view bytes);

/// 32-bit FNV-1a, except that it is never zero.
constexpr uint32_t hashBytes(std::string_view bytes) {
  uint32_t hash = 0x811c9dc5;
  for (char byte : bytes)
    hash = (hash ^ static_cast<uint8_t>(byte)) * 0x01000193;
  return hash == 0 ? 1 : hash;
}

/// `hashBytes`, remembered in the buffer.
inline uint32_t hashOf(String text) {
  if (text.length == 0 || text.buffer->used != static_cast<uint32_t>(text.length))
    return hashBytes(text.view());
  if (text.buffer->hash == 0)
    text.buffer->hash = hashBytes(text.view());
  return text.buffer->hash;
}

/// Up to this many bytes, a loop is quicker than a call of the C library.
inline constexpr int32_t shortLength = 8;

/// For strings of the same length.
inline bool areEqual(String left, String right) {
  if (left.length > shortLength)
    return left.view() == right.view();
  for (int32_t index = 0; index < left.length; ++index)
    if (left.buffer->bytes()[index] != right.buffer->bytes()[index])
      return false;
  return true;
}

// By UTF-8 characters. Once the text has been looked at, these take constant time if it is ASCII,
// and otherwise time in proportion to the distance from the last index.
int32_t characterCount(String text);
/// `index` is in range.
String characterAt(String text, int32_t index);

/// A literal is read-only, so its header holds from the start all that others find out later.
constexpr StringBuffer literalHeader(std::string_view text) {
  uint32_t asciiLength = 0;
  while (asciiLength < text.size() && (text[asciiLength] & 0x80) == 0)
    ++asciiLength;
  return {static_cast<uint32_t>(text.size()), 0, hashBytes(text), asciiLength};
}

} // namespace tutti::runtime
