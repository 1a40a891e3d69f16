// Buffered standard input. Everything that a program reads passes through here.
#pragma once

#include "runtime/abi/layouts.h"

namespace tutti::runtime {

/// Takes no more from standard input than the program asks for, as other processes share it.
/// `hasEnded` is in memory that they all see.
void shareInput(bool& hasEnded);
/// Has `interceptor` called before anything is taken from standard input.
void interceptReading(void (*interceptor)());
/// For a program that starts again.
void forgetBufferedInput();

inline constexpr int endOfInput = -1;

/// Skips a byte-order mark at the start, and reads CRLF as LF.
int readByte(Site site);

/// The next run of bytes between white space, and the byte that ends it.
class Word {
public:
  /// `expected` describes the word for the error at the end of the input.
  Word(const char* expected, Site site);

  /// Has no leading zeros. Only the start of a word that is too long to be valid is kept.
  std::string_view view() const { return {characters_, length_}; }
  /// The word without the sign that may precede a digit.
  std::string_view magnitude() const;
  [[noreturn]] void reject(const char* expected) const;

private:
  bool isCut() const { return length_ == sizeof characters_; }

  Site site_;
  char characters_[400];
  size_t length_ = 0;
};

} // namespace tutti::runtime
