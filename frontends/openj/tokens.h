// The kinds of token in tokens.def.
#pragma once

#include "frontends/common/token.h"

namespace tutti::openj {

#define TOKENS_DEF "frontends/openj/tokens.def"
#include "frontends/common/token_kinds.inc"

} // namespace tutti::openj
