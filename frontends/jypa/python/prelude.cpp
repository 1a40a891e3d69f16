// The text of each import, setting and helper function that a translated program may need.
#include "frontends/jypa/python/prelude.h"

#include <initializer_list>

namespace tutti::jypa {
namespace {

constexpr const char* seeding = R"(if "TUTTI_SEED" in os.environ:
    seed = os.environ["TUTTI_SEED"]
    random.seed(int(seed) if seed.removeprefix("-").isdecimal() else seed)
)";

constexpr const char* nonNegative = R"(def non_negative(exponent):
    if exponent < 0:
        raise ValueError("negative exponent")
    return exponent
)";

constexpr const char* notNull = R"(def not_null(value):
    if value is None:
        raise TypeError("the value is null")
    return value
)";

constexpr const char* checkedJoin = R"(def checked_join(left, right):
    return str(not_null(left)) + right
)";

constexpr const char* checkedPower = R"(def checked_power(base, exponent):
    return not_null(base) ** non_negative(exponent)
)";

struct Part {
  bool isNeeded;
  const char* text;
};

std::string paragraph(std::initializer_list<Part> parts) {
  std::string text;
  for (const Part& part : parts)
    if (part.isNeeded)
      text += part.text;
  return text.empty() ? text : text + '\n';
}

} // namespace

std::string PythonPrelude::text() const {
  return paragraph({{usesMath, "import math\n"},
                    {usesRandom, "import os\nimport random\n"},
                    {printsIntegers || printsUnicode || callsDeeply, "import sys\n"}}) +
         paragraph({{printsIntegers, "sys.set_int_max_str_digits(0)\n"},
                    {callsDeeply, "sys.setrecursionlimit(10_000_000)\n"},
                    {printsUnicode, "sys.stdout.reconfigure(encoding=\"utf-8\")\n"},
                    {usesRandom, seeding}}) +
         paragraph({{checksExponents || checksPowers, nonNegative}}) +
         paragraph({{checksNull || checksJoins || checksPowers, notNull}}) +
         paragraph({{checksJoins, checkedJoin}}) + paragraph({{checksPowers, checkedPower}});
}

} // namespace tutti::jypa
