// Turns text and numbers into dynamic numbers, for conversions and for input.
#include "runtime/abi/functions.h"
#include "runtime/dynamic/text.h"
#include "runtime/dynamic/value.h"
#include "runtime/errors/errors.h"
#include "runtime/io/input.h"
#include "runtime/numbers/big.h"
#include "runtime/text/strings.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>

namespace tutti::runtime {
namespace {

bool skipOneOf(std::string_view& text, std::string_view characters) {
  bool isThere = !text.empty() && characters.find(text.front()) != std::string_view::npos;
  text.remove_prefix(isThere);
  return isThere;
}

bool skipDigits(std::string_view& text) {
  size_t count = std::min(text.find_first_not_of("0123456789"), text.size());
  text.remove_prefix(count);
  return count != 0;
}

/// number = [ sign ] digits [ "." digits ] [ "e" [ sign ] digits ], between spaces. Otherwise nil.
Dynamic parseNumber(std::string_view text, Site site) {
  constexpr std::string_view spaces = " \t\n\r\f\v";
  text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
  text.remove_suffix(text.size() - (text.find_last_not_of(spaces) + 1));
  std::string_view rest = text;
  skipOneOf(rest, "+-");
  if (!skipDigits(rest))
    return {};
  if (rest.empty()) {
    skipOneOf(text, "+");
    int64_t value = 0;
    bool fits = std::from_chars(text.begin(), text.end(), value).ec == std::errc();
    return box(fits ? tutti_big_from_signed(value) : parseBig(text, site));
  }

  if (skipOneOf(rest, ".") && !skipDigits(rest))
    return {};
  if (skipOneOf(rest, "eE")) {
    skipOneOf(rest, "+-");
    if (!skipDigits(rest))
      return {};
  }
  return rest.empty() ? box(std::strtod(terminatedCopy(text), nullptr)) : Dynamic{};
}

Dynamic requireNumber(const char* operation, Dynamic value, Site site) {
  if (isNumber(value))
    return value;
  if (value.tag != Tag::String)
    failOperand(operation, value, site);
  if (Dynamic number = parseNumber(asString(value).view(), site); isNumber(number))
    return number;
  String shown = appendLiteral({}, value);
  failAt(site, "type error: '%s' cannot be applied to a String that is not a number: %.*s",
         operation, std::min(shown.length, 100), shown.view().data());
}

} // namespace

Dynamic tutti_dynamic_integer(Dynamic value, Site site) {
  Dynamic number = requireNumber("int", value, site);
  return isInteger(number) ? number : box(tutti_big_from_float(asFloat(number), site));
}

Dynamic tutti_dynamic_float(Dynamic value, Site site) {
  return box(toFloat(requireNumber("float", value, site)));
}

double tutti_number_to_float(Dynamic number) { return toFloat(number); }

Dynamic tutti_read_dynamic(Site site) {
  int byte = readByte(site);
  if (byte == endOfInput)
    return {};
  String line{};
  for (; byte != endOfInput && byte != '\n'; byte = readByte(site))
    line = tutti_append_byte(line, byte);
  Dynamic number = parseNumber(line.view(), site);
  return isNumber(number) ? number : box(line);
}

} // namespace tutti::runtime
