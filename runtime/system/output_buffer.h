// The bytes that wait to go to standard output. This lies below errors/, which must flush it, so it
// only says whether a write has failed; io/output.h decides what that means.
#pragma once

#include <cstring>
#include <string_view>

namespace tutti::runtime {

/// Receives the output, line by line, in place of standard output.
using OutputSink = void (*)(std::string_view bytes);

class OutputBuffer {
public:
  /// As much as a pipe holds by default.
  static constexpr size_t capacity = size_t{64} << 10;

  bool isEmpty() const { return used_ == 0; }
  size_t room() const { return capacity - used_; }

  /// There must be room for the bytes.
  void append(std::string_view bytes) {
    std::memcpy(bytes_ + used_, bytes.data(), bytes.size());
    used_ += bytes.size();
  }

  // These return false, with `errno` set, if the bytes could not be written.
  /// Empties the buffer in either case.
  bool flush() {
    bool isWritten = writeUnbuffered({bytes_, used_});
    used_ = 0;
    return isWritten;
  }
  bool writeUnbuffered(std::string_view bytes) const;

  OutputSink sink = nullptr;
  /// Whether C's `stdout` may hold bytes that must be written first.
  bool isSharedWithC = false;

private:
  size_t used_ = 0;
  char bytes_[capacity] = {};
};

extern constinit OutputBuffer outputBuffer;

/// For use while an error is being reported, which a failure to write must not hide.
inline void flushOutputQuietly() { outputBuffer.flush(); }

} // namespace tutti::runtime
