#include "runtime/strings.h"

#include "runtime/functions.h"
#include "runtime/heap.h"
#include "runtime/number_text.h"

#include <algorithm>
#include <array>
#include <cstring>

#include <gc/gc.h>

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
  GC_word validInCollection;
} bookmarks;

Bookmark& bookmarkFor(StringBuffer* buffer) {
  if (bookmarks.validInCollection != GC_get_gc_no())
    bookmarks = {{}, 0, GC_get_gc_no()};
  auto* found = std::ranges::find(bookmarks.all, buffer, &Bookmark::buffer);
  if (found != bookmarks.all.end())
    return *found;
  return bookmarks.all[bookmarks.oldest++ % bookmarks.all.size()] = {buffer, {}, {}};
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
  Bookmark& bookmark = bookmarkFor(text.buffer);
  bookmark.move(bookmark.lastEnd, text.length - bookmark.lastEnd.bytes);
  return bookmark.lastEnd.characters;
}

String characterAt(String text, int32_t index) {
  std::string_view bytes = text.view();
  if (startsWithAscii(text, index + 1))
    return {const_cast<StringBuffer*>(&oneByteLiterals[bytes[index]].header), 1};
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
