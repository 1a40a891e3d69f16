// Says which characters are letters, in any script.
#pragma once

namespace tutti::iml {

/// Combining marks count too, as many letters are written with them.
bool isLetter(char32_t codePoint);

} // namespace tutti::iml
