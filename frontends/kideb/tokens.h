// The kinds of token in tokens.def, as an enumeration and as a table.
#pragma once

#include "frontends/common/token.h"

namespace tutti::kideb {

enum class TokenKind : uint8_t {
#define TOKEN(Kind, category, text) Kind,
#include "frontends/kideb/tokens.def"
#undef TOKEN
};

inline llvm::ArrayRef<TokenInfo> tokenTable(TokenKind /*any*/) {
  static constexpr TokenInfo table[] = {
#define TOKEN(Kind, category, text) {#Kind, TokenInfo::category, text},
#include "frontends/kideb/tokens.def"
#undef TOKEN
  };
  return table;
}

using Token = tutti::Token<TokenKind>;

inline llvm::StringRef spelling(TokenKind kind) { return infoOf(kind).text; }

} // namespace tutti::kideb
