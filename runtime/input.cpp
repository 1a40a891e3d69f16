#include "runtime/input.h"

#include "runtime/errors.h"
#include "runtime/functions.h"
#include "runtime/output.h"

#include <cerrno>
#include <charconv>
#include <cinttypes>
#include <cstring>
#include <poll.h>
#include <unistd.h>

namespace tutti::runtime {
namespace {

constexpr int endOfInput = -1;
constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";

struct Input {
  size_t next;
  size_t end;
  bool started;
  bool readsSingleBytes;
  char buffer[size_t{1} << 16];
} input;

/// Adds to the buffer, which has room. Returns false at the end of the input.
bool readMore(Site site) {
  // A prompt must be visible before the program waits for its answer.
  flushOutput();
  size_t wanted = input.readsSingleBytes ? 1 : sizeof input.buffer - input.end;
  while (true) {
    ssize_t count = read(STDIN_FILENO, input.buffer + input.end, wanted);
    if (count >= 0) {
      input.end += count;
      return count > 0;
    }
    if (errno == EAGAIN) {
      pollfd ready{STDIN_FILENO, POLLIN, 0};
      poll(&ready, 1, -1);
    } else if (errno != EINTR) {
      failAt(site, "end of input: %s", std::strerror(errno));
    }
  }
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

int readByte(Site site) {
  while (input.next == input.end)
    if (!refill(site))
      return endOfInput;
  return static_cast<unsigned char>(input.buffer[input.next++]);
}

bool isSpace(int byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }
bool isDigit(int byte) { return byte >= '0' && byte <= '9'; }

/// The next run of bytes between white space. Only its start is kept if it is too long to be valid.
class Word {
public:
  explicit Word(Site site) {
    int byte = readByte(site);
    while (isSpace(byte))
      byte = readByte(site);
    for (; byte != endOfInput && !isSpace(byte) && !isCut(); byte = readByte(site)) {
      if (isDigit(byte) && isLoneZero())
        --length_;
      characters_[length_++] = static_cast<char>(byte);
    }
  }

  std::string_view view() const { return {characters_, length_}; }
  bool isCut() const { return length_ == sizeof characters_; }

private:
  // Leading zeros are dropped, so that any number of them is valid.
  bool isLoneZero() const { return view() == "0" || view() == "-0" || view() == "+0"; }

  char characters_[400];
  size_t length_ = 0;
};

} // namespace

void disableReadAhead() { input.readsSingleBytes = true; }

int64_t tutti_read_integer(int64_t lowest, int64_t highest, Site site) {
  Word word(site);
  std::string_view text = word.view();
  if (text.empty())
    failAt(site, "end of input: expected an integer");

  bool hasPlus = text.size() > 1 && text[0] == '+' && isDigit(text[1]);
  int64_t value = 0;
  auto [end, error] = std::from_chars(text.data() + hasPlus, text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || value < lowest || value > highest)
    failAt(site, "invalid input: '%.*s%s' is not an integer from %" PRId64 " to %" PRId64,
           static_cast<int>(text.size()), text.data(), word.isCut() ? "..." : "", lowest, highest);
  return value;
}

} // namespace tutti::runtime
