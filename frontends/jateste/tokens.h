// The kinds of token in tokens.def.
#pragma once

#include "frontends/common/token.h"

namespace tutti::jateste {

#define TOKENS_DEF "frontends/jateste/tokens.def"
#include "frontends/common/token_kinds.inc"

} // namespace tutti::jateste
