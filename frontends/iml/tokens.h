// The kinds of token in tokens.def.
#pragma once

#include "frontends/common/token.h"

namespace tutti::iml {

#define TOKENS_DEF "frontends/iml/tokens.def"
#include "frontends/common/token_kinds.inc"

} // namespace tutti::iml
