// Tries the system call first, and polls only if that would block.
#include "runtime/system/descriptors.h"

#include <cerrno>
#include <poll.h>
#include <unistd.h>

namespace tutti::runtime {
namespace {

void waitFor(int descriptor, short event) {
  pollfd ready{descriptor, event, 0};
  while (poll(&ready, 1, -1) < 0 && errno == EINTR) {
  }
}

} // namespace

std::optional<size_t> readSome(int descriptor, std::span<char> buffer) {
  while (true) {
    ssize_t count = read(descriptor, buffer.data(), buffer.size());
    if (count >= 0)
      return count;
    if (errno == EAGAIN)
      waitFor(descriptor, POLLIN);
    else if (errno != EINTR)
      return std::nullopt;
  }
}

bool writeFully(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written >= 0)
      bytes.remove_prefix(written);
    else if (errno == EAGAIN)
      waitUntilWritable(descriptor);
    else if (errno != EINTR)
      return false;
  }
  return true;
}

// Every executable holds this and few call it, so it is compiled for size.
[[gnu::cold]] void writeStandardError(std::initializer_list<std::string_view> parts) {
  for (std::string_view part : parts)
    writeFully(STDERR_FILENO, part);
}

void waitUntilWritable(int descriptor) { waitFor(descriptor, POLLOUT); }

} // namespace tutti::runtime
