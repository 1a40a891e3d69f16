// A parser's place in the tokens: looks at them and takes them. It knows nothing of errors.
#pragma once

#include "frontends/common/syntax.h"
#include "frontends/common/token.h"

namespace tutti {

template <typename Kind>
class TokenCursor {
public:
  /// The tokens end with EndOfFile.
  TokenCursor(const SourceFile& file, llvm::ArrayRef<Token<Kind>> tokens)
      : file_(file), tokens_(tokens) {}

  const SourceFile& file() const { return file_; }
  llvm::ArrayRef<Token<Kind>> tokens() const { return tokens_; }

  const Token<Kind>& peek(size_t ahead = 0) const {
    return tokens_[std::min(position_ + ahead, tokens_.size() - 1)];
  }
  const Token<Kind>& previous() const { return tokens_[position_ == 0 ? 0 : position_ - 1]; }
  bool at(Kind kind, size_t ahead = 0) const { return peek(ahead).kind == kind; }
  bool atAnyOf(std::initializer_list<Kind> kinds, size_t ahead = 0) const {
    return llvm::is_contained(kinds, peek(ahead).kind);
  }
  bool atEnd() const { return at(Kind::EndOfFile); }
  /// Tests for a contextual keyword, which the lexer takes for a name.
  bool atWord(llvm::StringRef word, size_t ahead = 0) const {
    return at(Kind::Name, ahead) && textOf(peek(ahead)) == word;
  }

  llvm::StringRef textOf(const Token<Kind>& token) const { return file_.text(token.range); }
  Identifier wordOf(const Token<Kind>& token) const { return {textOf(token), token.range}; }
  /// Returns the range from `start` through the last token taken.
  SourceRange rangeFrom(SourceRange start) const {
    return {start.begin, std::max(start.begin, previous().range.end)};
  }

  /// Returns the indentation of the token's line.
  size_t indentation(const Token<Kind>& token) const {
    return file_.text(file_.lineAround(token.range.begin)).find_first_not_of(" \t");
  }

  size_t position() const { return position_; }
  llvm::ArrayRef<Token<Kind>> tokensSince(size_t start) const {
    return tokens_.slice(start, position_ - start);
  }

  /// At the end of the file, the cursor stays where it is.
  const Token<Kind>& take() { return tokens_[atEnd() ? position_ : position_++]; }

  bool accept(Kind kind) {
    if (!at(kind))
      return false;
    take();
    return true;
  }

protected:
  const SourceFile& file_;

private:
  llvm::ArrayRef<Token<Kind>> tokens_;
  size_t position_ = 0;
};

/// Returns how many more of the tokens are `open` than `close`.
template <typename Kind>
std::ptrdiff_t countUnclosed(llvm::ArrayRef<Token<Kind>> tokens, Kind open, Kind close) {
  return std::ranges::count(tokens, open, &Token<Kind>::kind) -
         std::ranges::count(tokens, close, &Token<Kind>::kind);
}

} // namespace tutti
