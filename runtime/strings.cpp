#include "runtime/strings.h"

#include "runtime/functions.h"
#include "runtime/heap.h"
#include "runtime/number_text.h"

#include <algorithm>
#include <array>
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
  *buffer = {};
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
  buffer->hash = 0;
  return {buffer, static_cast<int32_t>(needed)};
}

bool startsCharacter(char byte) { return (byte & 0xC0) != 0x80; }

/// Whether the first `count` bytes are ASCII. Looks at each byte of a buffer once at most.
bool startsWithAscii(String text, uint32_t count) {
  StringBuffer* buffer = text.buffer;
  while (buffer->asciiLength < count && (buffer->bytes()[buffer->asciiLength] & 0x80) == 0)
    ++buffer->asciiLength;
  return buffer->asciiLength >= count;
}

struct OneByteLiteral {
  StringBuffer header;
  char byte;
};

// So that indexing ASCII text allocates nothing.
constexpr auto oneByteLiterals = [] {
  std::array<OneByteLiteral, 128> table{};
  for (char byte = 0; OneByteLiteral & literal : table) {
    literal = {literalHeader({&byte, 1}), byte};
    byte += byte < 127;
  }
  return table;
}();

} // namespace

String append(String text, std::string_view suffix) {
  if (suffix.empty())
    return text;
  String result = lengthen(text, suffix.size());
  std::memcpy(result.buffer->bytes() + text.length, suffix.data(), suffix.size());
  return result;
}

const char* terminatedCopy(std::string_view bytes) {
  auto* copy = static_cast<char*>(allocateBytes(bytes.size() + 1));
  *std::ranges::copy(bytes, copy).out = '\0';
  return copy;
}

uint32_t hashOf(String text) {
  if (text.length == 0 || text.buffer->used != static_cast<uint32_t>(text.length))
    return hashBytes(text.view());
  if (text.buffer->hash == 0)
    text.buffer->hash = hashBytes(text.view());
  return text.buffer->hash;
}

int32_t characterCount(String text) {
  if (text.length == 0 || startsWithAscii(text, text.length))
    return text.length;
  return static_cast<int32_t>(std::ranges::count_if(text.view(), startsCharacter));
}

String characterAt(String text, int32_t index) {
  std::string_view bytes = text.view();
  if (startsWithAscii(text, index + 1))
    return {const_cast<StringBuffer*>(&oneByteLiterals[bytes[index]].header), 1};
  const char* start = std::find_if(bytes.begin(), bytes.end(), [&index](char byte) {
    return startsCharacter(byte) && index-- == 0;
  });
  return append({}, {start, std::find_if(start + 1, bytes.end(), startsCharacter)});
}

String tutti_append_string(String text, String suffix) {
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

String tutti_append_character(String text, int64_t codePoint) {
  return append(text, NumberText::character(codePoint).view());
}

int32_t tutti_compare_strings(String left, String right) {
  return left.view().compare(right.view());
}

} // namespace tutti::runtime
