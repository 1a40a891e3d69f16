// Tokens, for any language's enumeration of their kinds. That enumeration has the kinds EndOfFile,
// Invalid (an error that the lexer has reported) and Name, and a function `tokenTable(Kind)`.
#pragma once

#include "frontends/common/source.h"

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringMap.h>

#include <array>

namespace tutti {

template <typename Kind>
struct Token {
  Kind kind;
  bool startsLine;
  SourceRange range;
};

/// A row of a language's tokens.def.
struct TokenInfo {
  enum Category : uint8_t { Keyword, Symbol, Name, Number, Quoted, Other };

  llvm::StringRef name;
  Category category;
  /// The spelling, or for a token whose text varies, what messages call it.
  llvm::StringRef text;

  bool hasFixedText() const { return category == Keyword || category == Symbol; }
  /// Whether it is a keyword, or a symbol such as "#include".
  bool isWord() const {
    return category == Keyword || (category == Symbol && llvm::isAlpha(text.back()));
  }
};

/// A token, for code that serves all languages.
struct Lexeme {
  const TokenInfo* info;
  SourceRange range;
};

template <typename Kind>
const TokenInfo& infoOf(Kind kind) {
  return tokenTable(kind)[static_cast<size_t>(kind)];
}

/// Returns what a message calls a kind of token, such as "a name" or "';'".
template <typename Kind>
std::string describe(Kind kind) {
  const TokenInfo& info = infoOf(kind);
  return info.hasFixedText() ? "'" + info.text.str() + "'" : info.text.str();
}

/// Recognises the tokens whose spelling is fixed.
template <typename Kind>
class Vocabulary {
public:
  struct Symbol {
    llvm::StringRef text;
    Kind kind;
  };

  Vocabulary() {
    for (auto [index, info] : llvm::enumerate(tokenTable(Kind{})))
      if (info.hasFixedText())
        add(info.text, static_cast<Kind>(index));
  }

  /// Adds a spelling, such as a second one for the same token.
  void add(llvm::StringRef text, Kind kind) {
    if (llvm::isAlpha(text.front()) || text.front() == '_') {
      keywords_[text] = kind;
      return;
    }
    auto& symbols = symbols_[text.bytes_begin()[0]];
    symbols.push_back({text, kind});
    std::ranges::sort(symbols, std::greater(), [](const Symbol& s) { return s.text.size(); });
  }

  Kind keywordOrName(llvm::StringRef word) const {
    auto found = keywords_.find(word);
    return found == keywords_.end() ? Kind::Name : found->second;
  }

  /// Returns the longest symbol that `text` starts with, or null.
  const Symbol* symbolStarting(llvm::StringRef text) const {
    for (const Symbol& symbol : symbols_[text.bytes_begin()[0]])
      if (text.starts_with(symbol.text))
        return &symbol;
    return nullptr;
  }

private:
  llvm::StringMap<Kind> keywords_;
  std::array<std::vector<Symbol>, 256> symbols_;
};

} // namespace tutti
