// The base of every frontend: what follows from its kind of syntax tree and its lexer.
#pragma once

#include "frontends/common/frontend.h"
#include "frontends/common/lexer_base.h"

namespace tutti {

template <typename Program, typename Kind, LexedFile<Kind> lex(const SourceFile&, Diagnostics&)>
class FrontendBase : public Frontend {
public:
  explicit FrontendBase(Compilation& compilation) : Frontend(compilation) {}

  llvm::ArrayRef<TokenInfo> tokenKinds() const final { return tokenTable(Kind{}); }

  std::vector<Lexeme> tokenise(const SourceFile& file, Diagnostics& diagnostics) const final {
    std::vector<Lexeme> lexemes;
    for (const Token<Kind>& token : lex(file, diagnostics).tokens)
      lexemes.push_back({&infoOf(token.kind), token.range});
    return lexemes;
  }

protected:
  Program program_;
};

} // namespace tutti
