// The runtime errors of arithmetic, in the same words for integers of every size.
#pragma once

#include "runtime/abi/layouts.h"

namespace tutti::runtime {

// The numbers are given as text.
[[noreturn]] void failDivision(const char* dividend, char symbol, Site site);
[[noreturn]] void failOverflow(const char* left, char symbol, const char* right, uint32_t bits,
                               bool isSigned, Site site);
[[noreturn]] void failConversion(const char* value, uint32_t bits, bool isSigned, Site site);

} // namespace tutti::runtime
