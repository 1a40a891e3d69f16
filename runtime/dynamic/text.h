// The printed forms of dynamic values, which are Ruby's.
#pragma once

#include "runtime/abi/layouts.h"

namespace tutti::runtime {

/// Appends a string as it is, and anything else as its literal.
String appendText(String text, Dynamic value);
String appendLiteral(String text, Dynamic value);

} // namespace tutti::runtime
