// Growing buffers, and finding the characters of UTF-8 by their index.
#include "runtime/text/strings.h"

#include "runtime/abi/functions.h"
#include "runtime/heap/heap.h"
#include "runtime/text/number_text.h"

#include <algorithm>
#include <array>
#include <cstring>

namespace tutti::runtime {
namespace {

bool endsItsBuffer(String text) {
  return text.buffer && text.buffer->capacity != 0 &&
         text.buffer->used == static_cast<uint32_t>(text.length);
}

/// Most pieces of text are short, and then two moves that may overlap beat a call.
[[gnu::always_inline]] inline void copyBytes(char* target, std::string_view bytes) {
  size_t count = bytes.size();
  auto copyEnds = [&](size_t width) {
    std::memcpy(target, bytes.data(), width);
    std::memcpy(target + count - width, bytes.data() + count - width, width);
  };
  if (count > 16)
    std::memcpy(target, bytes.data(), count);
  else if (count >= 8)
    copyEnds(8);
  else if (count >= 4)
    copyEnds(4);
  else if (count >= 2)
    copyEnds(2);
  else if (count == 1)
    *target = bytes[0];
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
  buffer->used = text.length;
  copyBytes(buffer->bytes(), text.view());
  return buffer;
}

/// A buffer that ends with `text`, and can take `needed` bytes in all.
[[gnu::always_inline]] inline StringBuffer* bufferFor(String text, size_t needed) {
  return endsItsBuffer(text) && needed <= text.buffer->capacity ? text.buffer
                                                                : copyWithRoom(text, needed);
}

/// Returns `text` lengthened by `count` bytes, which the caller fills in.
[[gnu::always_inline]] inline String lengthen(String text, size_t count) {
  size_t needed = text.length + count;
  StringBuffer* buffer = bufferFor(text, needed);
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

/// Where in a string that is not ASCII a character was last looked for, so that walking through it
/// takes constant time for each step. A few strings may be walked at once.
struct Bookmark {
  StringBuffer* buffer;
  /// That many characters start before that many bytes.
  struct Place {
    int32_t characters;
    int32_t bytes;
  } lastIndex, lastEnd;

  void move(Place& place, int32_t steps) const {
    for (; steps > 0; --steps)
      place.characters += startsCharacter(buffer->bytes()[place.bytes++]);
    for (; steps < 0; ++steps)
      place.characters -= startsCharacter(buffer->bytes()[--place.bytes]);
  }
};

struct Bookmarks {
  std::array<Bookmark, 4> all;
  size_t oldest;
  /// A collection may give a buffer's address to another.
  uint64_t validInCollection;
} bookmarks;

Bookmark& bookmarkFor(StringBuffer* buffer) {
  if (bookmarks.validInCollection != collectionCount())
    bookmarks = {{}, 0, collectionCount()};
  auto* found = std::ranges::find(bookmarks.all, buffer, &Bookmark::buffer);
  if (found != bookmarks.all.end())
    return *found;
  return bookmarks.all[bookmarks.oldest++ % bookmarks.all.size()] = {buffer, {}, {}};
}

} // namespace

constinit const OneByteLiterals tutti_one_byte_literals = [] {
  OneByteLiterals table{};
  for (char byte = 0; OneByteLiteral & literal : table.byCode) {
    literal = {literalHeader({&byte, 1}), byte};
    byte += byte < 127;
  }
  return table;
}();

String append(String text, std::string_view suffix) {
  if (suffix.empty())
    return text;
  String result = lengthen(text, suffix.size());
  copyBytes(result.buffer->bytes() + text.length, suffix);
  return result;
}

const char* terminatedCopy(std::string_view bytes) {
  auto* copy = static_cast<char*>(allocateBytes(bytes.size() + 1));
  *std::ranges::copy(bytes, copy).out = '\0';
  return copy;
}

int32_t characterCount(String text) {
  if (text.length == 0 || startsWithAscii(text, text.length))
    return text.length;
  Bookmark& bookmark = bookmarkFor(text.buffer);
  bookmark.move(bookmark.lastEnd, text.length - bookmark.lastEnd.bytes);
  return bookmark.lastEnd.characters;
}

String characterAt(String text, int32_t index) {
  std::string_view bytes = text.view();
  if (startsWithAscii(text, index + 1))
    return {const_cast<StringBuffer*>(
                &tutti_one_byte_literals.byCode[static_cast<uint8_t>(bytes[index])].header),
            1};
  Bookmark& bookmark = bookmarkFor(text.buffer);
  Bookmark::Place& place = bookmark.lastIndex;
  // Stop just after the first byte of the character.
  while (place.characters > index)
    bookmark.move(place, -1);
  while (place.characters <= index)
    bookmark.move(place, 1);
  const char* start = &bytes[place.bytes - 1];
  return append({}, {start, std::find_if(start + 1, bytes.end(), startsCharacter)});
}

String tutti_append_string(String text, String suffix) {
  return text.buffer ? append(text, suffix.view()) : suffix;
}

// The count may be a guess, so it must not be what makes a string too long.
String tutti_reserve_string(String text, int64_t count) {
  return {bufferFor(text, std::min<int64_t>(text.length + count, maxLength)), text.length};
}

String tutti_append_byte(String text, uint8_t byte) {
  String result = lengthen(text, 1);
  result.buffer->bytes()[text.length] = static_cast<char>(byte);
  return result;
}

String tutti_append_signed(String text, int64_t value) {
  if (value >= 0 && value <= 9)
    return tutti_append_byte(text, '0' + value);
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
