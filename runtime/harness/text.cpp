// Tells printable UTF-8 from other bytes.
#include "runtime/harness/text.h"

#include "runtime/text/number_text.h"

#include <bit>
#include <cstdio>

namespace tutti::runtime {
namespace {

/// The size of the printable character that `bytes` start with, or zero if there is none.
size_t printableSize(std::string_view bytes) {
  auto first = static_cast<uint8_t>(bytes.front());
  size_t size = std::countl_one(first);
  if (size == 0)
    return first >= ' ' && first != 0x7F;
  if (size == 1 || size > 4 || size > bytes.size())
    return 0;
  int32_t codePoint = first & (0x7F >> size);
  for (size_t i = 1; i < size; ++i)
    codePoint = codePoint << 6 | (bytes[i] & 0x3F);
  // Encoding it again exposes surrogates, overlong forms and wrong continuation bytes.
  bool isValid = NumberText::character(codePoint).view() == startOf(bytes, size);
  return isValid && codePoint >= 0xA0 && codePoint != 0xFFFE && codePoint != 0xFFFF ? size : 0;
}

} // namespace

Text& Text::operator<<(uint64_t number) { return *this << NumberText(number).view(); }

Text& Text::addEscaped(std::string_view bytes, Escape escape) {
  while (!bytes.empty()) {
    size_t size = printableSize(bytes);
    if (const char* escaped = escape(bytes.front())) {
      *this << escaped;
    } else if (size != 0) {
      *this << startOf(bytes, size);
    } else {
      char code[5];
      std::snprintf(code, sizeof code, "\\x%02x", static_cast<uint8_t>(bytes.front()));
      *this << code;
    }
    bytes.remove_prefix(std::max<size_t>(size, 1));
  }
  return *this;
}

} // namespace tutti::runtime
