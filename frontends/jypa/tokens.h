// The kinds of token in tokens.def.
#pragma once

#include "frontends/common/token.h"

namespace tutti::jypa {

#define TOKENS_DEF "frontends/jypa/tokens.def"
#include "frontends/common/token_kinds.inc"

} // namespace tutti::jypa
