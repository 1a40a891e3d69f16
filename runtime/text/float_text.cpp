// The shortest printed forms of floats. They have a file of their own because `std::to_chars`
// brings large tables into every program that links it.
#include "runtime/abi/functions.h"
#include "runtime/text/number_text.h"
#include "runtime/text/strings.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace tutti::runtime {

struct NumberText::FloatStyle {
  std::string_view infinity;
  std::string_view notANumber;
  /// Whole numbers from here up have an exponent.
  double firstWithExponent;
  /// "1.0e+20", not "1e+20".
  bool alwaysHasPoint;
};

NumberText NumberText::shortestForm(double value) {
  return shortest(value, {"inf", "nan", 1e16, false});
}
NumberText NumberText::pointedForm(double value) {
  return shortest(value, {"Infinity", "NaN", 1e15, true});
}

NumberText NumberText::shortest(double value, const FloatStyle& style) {
  NumberText text;
  char* start = text.characters_;
  if (std::signbit(value) && !std::isnan(value))
    *start++ = '-';
  if (!std::isfinite(value)) {
    text.endAt(std::ranges::copy(std::isnan(value) ? style.notANumber : style.infinity, start).out);
    return text;
  }

  double size = std::fabs(value);
  bool hasExponent =
      size < 1e-4 ? size != 0 : size >= style.firstWithExponent && size == std::floor(size);
  char* end = std::to_chars(start, std::end(text.characters_), size,
                            hasExponent ? std::chars_format::scientific : std::chars_format::fixed)
                  .ptr;
  if (std::find(start, end, '.') == end && (style.alwaysHasPoint || !hasExponent)) {
    char* digitsEnd = std::find(start, end, 'e');
    std::copy_backward(digitsEnd, end, end + 2);
    std::copy_n(".0", 2, digitsEnd);
    end += 2;
  }
  text.endAt(end);
  return text;
}

String tutti_append_shortest(String text, double value) {
  return append(text, NumberText::shortestForm(value).view());
}
String tutti_append_pointed(String text, double value) {
  return append(text, NumberText::pointedForm(value).view());
}

} // namespace tutti::runtime
