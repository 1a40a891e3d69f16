// Makes a language's kinds of token, as an enumeration and as a table, from the file that
// TOKENS_DEF names. Include it inside the language's namespace, after token.h.

enum class TokenKind : uint8_t {
#define TOKEN(Kind, category, text) Kind,
#include TOKENS_DEF
#undef TOKEN
};

inline llvm::ArrayRef<TokenInfo> tokenTable(TokenKind /*any*/) {
  static constexpr TokenInfo table[] = {
#define TOKEN(Kind, category, text) {#Kind, TokenInfo::category, text},
#include TOKENS_DEF
#undef TOKEN
  };
  return table;
}

using Token = tutti::Token<TokenKind>;

inline llvm::StringRef spelling(TokenKind kind) { return infoOf(kind).text; }

#undef TOKENS_DEF
