// The printed forms of numbers, shared by output, strings and error messages.
#pragma once

#include <cstdint>
#include <string_view>

namespace tutti::runtime {

class NumberText {
public:
  explicit NumberText(int64_t value);
  explicit NumberText(uint64_t value);
  /// As C's "%f", except that NaN has no sign.
  static NumberText fixed(double value);

  /// The fewest digits that read back, as Python and as Ruby write them.
  static NumberText shortestForm(double value);
  static NumberText pointedForm(double value);
  /// The character in UTF-8, or U+FFFD if there is none with that code.
  static NumberText character(int64_t codePoint);

  std::string_view view() const { return {characters_, length_}; }
  const char* cString() const { return characters_; }

private:
  struct FloatStyle;

  NumberText() = default;
  static NumberText shortest(double value, const FloatStyle& style);
  void endAt(char* end);

  // The largest double has 309 digits before its point.
  char characters_[320];
  size_t length_ = 0;
};

} // namespace tutti::runtime
