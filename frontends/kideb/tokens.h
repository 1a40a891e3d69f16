// The kinds of token in tokens.def.
#pragma once

#include "frontends/common/token.h"

namespace tutti::kideb {

#define TOKENS_DEF "frontends/kideb/tokens.def"
#include "frontends/common/token_kinds.inc"

} // namespace tutti::kideb
