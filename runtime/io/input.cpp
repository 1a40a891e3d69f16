// Reads bytes, dropping a byte-order mark and the CR of CRLF, and makes words and characters of
// them.
#include "runtime/io/input.h"

#include "runtime/abi/functions.h"
#include "runtime/errors/errors.h"
#include "runtime/heap/heap.h"
#include "runtime/io/output.h"
#include "runtime/system/descriptors.h"
#include "runtime/system/replay.h"

#include <algorithm>
#include <bit>
#include <cerrno>
#include <charconv>
#include <cinttypes>
#include <cstdio>
#include <cstring>
#include <unistd.h>

namespace tutti::runtime {
namespace {

constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";

struct Input {
  size_t next;
  size_t end;
  int32_t lastCharacter;
  bool started;
  /// A terminal would go on after Ctrl-D, so the end has to be remembered.
  bool hasEnded;
  /// Stands in for `hasEnded` if other processes share the input.
  bool* sharedEnd;
  void (*interceptor)();
  char buffer[size_t{1} << 16];
} input;

/// Returns how many bytes it has put in `room`.
size_t receive(std::span<char> room, Site site) {
  // The same reads come in the same order, so what fitted then fits now.
  if (std::optional<std::string_view> earlier = replay.nextInput()) {
    std::ranges::copy(*earlier, room.begin());
    return earlier->size();
  }
  if (input.interceptor)
    input.interceptor();
  // A prompt must be visible before the program waits for its answer.
  flushOutput();
  std::optional<size_t> count = readSome(STDIN_FILENO, input.sharedEnd ? room.first(1) : room);
  if (!count)
    failAt(site, "end of input: %s", std::strerror(errno));
  if (!replay.recordInput({room.data(), *count}))
    failOutOfMemory(*count);
  return *count;
}

/// Adds to the buffer, which has room. Returns false at the end of the input.
bool readMore(Site site) {
  bool& hasEnded = input.sharedEnd ? *input.sharedEnd : input.hasEnded;
  if (hasEnded)
    return false;
  size_t count = receive(std::span(input.buffer).subspan(input.end), site);
  input.end += count;
  hasEnded = count == 0;
  return !hasEnded;
}

bool refill(Site site) {
  input.next = input.end = 0;
  if (!readMore(site))
    return false;
  if (input.started)
    return true;
  input.started = true;
  auto buffered = [] { return std::string_view(input.buffer, input.end); };
  while (input.end < byteOrderMark.size() && byteOrderMark.starts_with(buffered()) &&
         readMore(site)) {
  }
  if (buffered().starts_with(byteOrderMark))
    input.next = byteOrderMark.size();
  return true;
}

int peekByte(Site site) {
  while (input.next == input.end)
    if (!refill(site))
      return endOfInput;
  return static_cast<unsigned char>(input.buffer[input.next]);
}

bool isSpace(int byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }
bool isDigit(int byte) { return byte >= '0' && byte <= '9'; }

} // namespace

void shareInput(bool& hasEnded) { input.sharedEnd = &hasEnded; }

void interceptReading(void (*interceptor)()) { input.interceptor = interceptor; }

void forgetBufferedInput() {
  input.next = input.end = 0;
  input.lastCharacter = 0;
  input.started = input.hasEnded = false;
}

int readByte(Site site) {
  int byte = peekByte(site);
  input.next += byte != endOfInput;
  return input.lastCharacter = byte == '\r' && peekByte(site) == '\n' ? readByte(site) : byte;
}

Word::Word(const char* expected, Site site) : site_(site) {
  int byte = readByte(site);
  while (isSpace(byte))
    byte = readByte(site);
  if (byte == endOfInput)
    failAt(site, "end of input: expected %s", expected);
  for (; byte != endOfInput && !isSpace(byte) && !isCut(); byte = readByte(site)) {
    if (isDigit(byte) && magnitude() == "0")
      --length_;
    characters_[length_++] = static_cast<char>(byte);
  }
}

std::string_view Word::magnitude() const {
  bool hasSign = length_ > 1 && (characters_[0] == '+' || characters_[0] == '-');
  return view().substr(hasSign && isDigit(characters_[1]));
}

void Word::reject(const char* expected) const {
  failAt(site_, "invalid input: '%.*s%s' is not %s", static_cast<int>(length_), characters_,
         isCut() ? "..." : "", expected);
}

int64_t tutti_read_integer(int64_t lowest, int64_t highest, Site site) {
  Word word("an integer", site);
  std::string_view text = word.view()[0] == '+' ? word.magnitude() : word.view();
  int64_t value = 0;
  auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error == std::errc() && end == text.end() && value >= lowest && value <= highest)
    return value;
  char expected[80];
  std::snprintf(expected, sizeof expected, "an integer from %" PRId64 " to %" PRId64, lowest,
                highest);
  word.reject(expected);
}

uint8_t tutti_read_bool(Site site) {
  const char* expected = "'true' or 'false'";
  Word word(expected, site);
  if (word.view() != "true" && word.view() != "false")
    word.reject(expected);
  return word.view() == "true";
}

// Decodes UTF-8. What is not UTF-8 reads as U+FFFD.
int32_t tutti_read_character(Site site) {
  constexpr int32_t replacement = 0xFFFD;
  int byte = readByte(site);
  if (byte < 0x80)
    return byte;
  int size = std::countl_one(static_cast<uint8_t>(byte));
  if (size < 2 || size > 4)
    return input.lastCharacter = replacement;
  int32_t codePoint = byte & (0x7F >> size);
  while (--size > 0) {
    if (peekByte(site) >> 6 != 0b10)
      return input.lastCharacter = replacement;
    codePoint = codePoint << 6 | (readByte(site) & 0x3F);
  }
  return input.lastCharacter = codePoint;
}

int32_t tutti_last_character() { return input.lastCharacter; }

void tutti_prompt(String text) {
  if (!isatty(STDIN_FILENO))
    return;
  flushOutput();
  writeStandardError({replay.unwrittenPrompt(text.view())});
}

} // namespace tutti::runtime
