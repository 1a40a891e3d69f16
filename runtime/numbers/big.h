// Unbounded integers, beyond what functions.def declares. GMP computes, straight into blocks of the
// collected heap; only its temporaries, which it frees itself, live elsewhere.
#pragma once

#include "runtime/abi/layouts.h"

namespace tutti::runtime {

/// `digits` are decimal, after an optional minus sign.
Big parseBig(std::string_view digits, Site site);
uint64_t hashOf(Big value);

/// For messages: the number, or if it is very long, its size.
class BriefText {
public:
  explicit BriefText(Big value);
  const char* cString() const { return characters_; }

private:
  char characters_[80];
};

} // namespace tutti::runtime
