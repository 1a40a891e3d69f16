#include "runtime/number_text.h"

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

void NumberText::endAt(char* end) {
  *end = '\0';
  length_ = end - characters_;
}

} // namespace tutti::runtime
