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

  std::string_view view() const { return {characters_, length_}; }
  const char* cString() const { return characters_; }

private:
  NumberText() = default;
  void endAt(char* end);

  // The largest double has 309 digits before its point.
  char characters_[320];
  size_t length_ = 0;
};

} // namespace tutti::runtime
