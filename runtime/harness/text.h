// The text of a report as it is put together, and the ways to keep arbitrary bytes harmless in it.
#pragma once

#include "runtime/harness/vector.h"

#include <string_view>

namespace tutti::runtime {

class Text {
public:
  /// What an ASCII character is to be written as, or null if it needs no care from the format.
  using Escape = const char* (*)(char character);

  Text& operator<<(std::string_view part) {
    bytes_.addAll(part);
    return *this;
  }
  Text& operator<<(uint64_t number);

  /// Adds only printable UTF-8: control bytes that `escape` leaves, and invalid bytes, become \xNN.
  Text& addEscaped(std::string_view bytes, Escape escape);

  std::string_view view() const {
    return size() == 0 ? "" : std::string_view(bytes_.begin(), size());
  }
  size_t size() const { return bytes_.size(); }
  void clear() { bytes_.clear(); }

private:
  Vector<char> bytes_;
};

/// At most the first `count` bytes.
inline std::string_view startOf(std::string_view text, size_t count) {
  return {text.data(), std::min(count, text.size())};
}

} // namespace tutti::runtime
