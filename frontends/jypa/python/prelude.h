// The lines above a translated program, which make Python behave as Jypa does. A program gets only
// those that it needs.
#pragma once

#include <string>

namespace tutti::jypa {

struct PythonPrelude {
  bool printsIntegers = false;
  bool printsUnicode = false;
  bool callsDeeply = false;
  bool usesMath = false;
  bool usesRandom = false;
  bool checksExponents = false;
  bool checksNull = false;
  bool checksJoins = false;
  bool checksPowers = false;

  /// Empty, or ends in a blank line.
  std::string text() const;
};

} // namespace tutti::jypa
