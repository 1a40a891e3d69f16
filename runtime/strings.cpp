// Immutable strings. A string that ends where its buffer's used bytes end can be extended in
// place, as no other string looks that far; this makes repeated `s = s + x` linear in all.
#include "runtime/functions.h"
#include "runtime/heap.h"
#include "runtime/number_text.h"

#include <algorithm>
#include <cstring>

namespace tutti::runtime {
namespace {

bool endsItsBuffer(String text) {
  return text.length != 0 && text.buffer->capacity != 0 &&
         text.buffer->used == static_cast<uint32_t>(text.length);
}

StringBuffer* copyWithRoom(String text, size_t needed) {
  if (needed > maxLength)
    failOutOfMemory(needed);
  // A string that has outgrown one buffer is likely to grow again.
  size_t capacity = endsItsBuffer(text) ? std::max(needed, size_t{2} * text.length) : needed;
  // Round up, and keep one byte spare so that the end of the text lies inside the block.
  size_t size = (sizeof(StringBuffer) + capacity + heapGranule) & ~(heapGranule - 1);
  auto* buffer = static_cast<StringBuffer*>(allocateBytes(size));
  buffer->capacity = std::min<size_t>(size - sizeof(StringBuffer) - 1, maxLength);
  std::memcpy(buffer->bytes(), text.view().data(), text.length);
  return buffer;
}

/// Returns `text` lengthened by `count` bytes, which the caller fills in.
[[gnu::always_inline]] inline String lengthen(String text, size_t count) {
  size_t needed = text.length + count;
  StringBuffer* buffer = text.buffer;
  if (!endsItsBuffer(text) || needed > buffer->capacity)
    buffer = copyWithRoom(text, needed);
  buffer->used = needed;
  return {buffer, static_cast<int32_t>(needed)};
}

String append(String text, std::string_view suffix) {
  String result = lengthen(text, suffix.size());
  std::memcpy(result.buffer->bytes() + text.length, suffix.data(), suffix.size());
  return result;
}

} // namespace

String tutti_append_string(String text, String suffix) {
  if (suffix.length == 0)
    return text;
  return text.length == 0 ? suffix : append(text, suffix.view());
}

String tutti_append_byte(String text, uint8_t byte) {
  String result = lengthen(text, 1);
  result.buffer->bytes()[text.length] = static_cast<char>(byte);
  return result;
}

String tutti_append_signed(String text, int64_t value) {
  return append(text, NumberText(value).view());
}

String tutti_append_unsigned(String text, uint64_t value) {
  return append(text, NumberText(value).view());
}

String tutti_append_fixed(String text, double value) {
  return append(text, NumberText::fixed(value).view());
}

int32_t tutti_compare_strings(String left, String right) {
  return left.view().compare(right.view());
}

} // namespace tutti::runtime
