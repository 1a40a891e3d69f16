// Integers, fixed-point floats and characters. The shortest forms are in float_text.cpp.
#include "runtime/text/number_text.h"

#include <charconv>
#include <cmath>
#include <cstdio>

namespace tutti::runtime {

NumberText::NumberText(int64_t value) {
  endAt(std::to_chars(characters_, std::end(characters_) - 1, value).ptr);
}

NumberText::NumberText(uint64_t value) {
  endAt(std::to_chars(characters_, std::end(characters_) - 1, value).ptr);
}

NumberText NumberText::fixed(double value) {
  NumberText text;
  text.length_ = std::snprintf(text.characters_, sizeof text.characters_, "%f",
                               std::isnan(value) ? std::fabs(value) : value);
  return text;
}

NumberText NumberText::character(int64_t codePoint) {
  if (codePoint < 0 || codePoint > 0x10FFFF || (codePoint >= 0xD800 && codePoint <= 0xDFFF))
    codePoint = 0xFFFD;
  int following = (codePoint >= 0x80) + (codePoint >= 0x800) + (codePoint >= 0x10000);
  constexpr uint8_t leadingBits[] = {0x00, 0xC0, 0xE0, 0xF0};
  NumberText text;
  char* next = text.characters_;
  *next++ = static_cast<char>(leadingBits[following] | codePoint >> (6 * following));
  while (following-- > 0)
    *next++ = static_cast<char>(0x80 | (codePoint >> (6 * following) & 0x3F));
  text.endAt(next);
  return text;
}

void NumberText::endAt(char* end) {
  *end = '\0';
  length_ = end - characters_;
}

} // namespace tutti::runtime
