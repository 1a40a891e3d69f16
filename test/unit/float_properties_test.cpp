// A printed float reads back as itself, and has no digit to spare.
#include "runtime/text/number_text.h"
#include "test/unit/property.h"

using namespace tutti::runtime;
using namespace tutti::test;

namespace {

int significantDigits(std::string text) {
  text = text.substr(0, text.find('e'));
  std::erase_if(text, [](char character) { return character == '-' || character == '.'; });
  size_t first = text.find_first_not_of('0');
  return first == std::string::npos ? 0 : static_cast<int>(text.find_last_not_of('0') - first + 1);
}

double roundedTo(int digits, double value) {
  char text[40];
  std::snprintf(text, sizeof text, "%.*e", digits - 1, value);
  return std::strtod(text, nullptr);
}

} // namespace

TEST_CASE("floats") {
  property("the shortest forms read back exactly, and a shorter one would not", [] {
    for (double value : several(anyDouble())) {
      for (const NumberText& form :
           {NumberText::shortestForm(value), NumberText::pointedForm(value)}) {
        std::string text(form.view());
        RC_LOG() << text << '\n';
        RC_ASSERT(std::bit_cast<uint64_t>(std::strtod(text.c_str(), nullptr)) ==
                  std::bit_cast<uint64_t>(value));
        if (std::isinf(value))
          continue;
        // It must not read back as an integer.
        RC_ASSERT(text.find_first_of(".e") != std::string::npos);
        if (int digits = significantDigits(text); digits > 1)
          RC_ASSERT(roundedTo(digits - 1, value) != value);
      }
    }
  });

  property("the fixed form is C's", [] {
    for (double value : several(anyDouble())) {
      char expected[400];
      std::snprintf(expected, sizeof expected, "%f", value);
      RC_ASSERT(std::string(NumberText::fixed(value).view()) == expected);
    }
  });
}
