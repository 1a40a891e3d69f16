// The values that literals stand for.
#pragma once

#include <llvm/ADT/StringRef.h>

#include <string>

namespace tutti {

/// Returns the bytes that a quoted literal stands for. `escapes` holds pairs: the character after a
/// backslash, and its meaning. Any other backslash stays.
std::string unquote(llvm::StringRef literal, std::string_view escapes);

/// Returns the double nearest to a decimal number, or infinity.
double doubleValue(llvm::StringRef literal);

} // namespace tutti
