// The base of every lexer: the loop around the function that recognises one token.
#pragma once

#include "frontends/common/scanner.h"
#include "frontends/common/token.h"
#include "ir/core/focus.h"

namespace tutti {

template <typename Kind>
struct LexedFile {
  std::vector<Token<Kind>> tokens;
  /// False if an error made the rest of the file unreadable.
  bool isComplete;

  bool isWorthParsing(Diagnostics& diagnostics) const {
    return isComplete || diagnostics.muteForEditor();
  }
};

inline bool isNameCharacter(char character) { return llvm::isAlnum(character) || character == '_'; }

template <typename Kind>
class LexerBase {
protected:
  LexerBase(const SourceFile& file, Diagnostics& diagnostics)
      : file_(file), diagnostics_(diagnostics), scanner_(file, diagnostics) {}

  /// `lexToken` is called at the start of each token. It takes the token and returns its kind.
  LexedFile<Kind> lexAll(Scanner::Comments comments, llvm::function_ref<Kind()> lexToken) {
    ir::FocusOn focus([this] { return file_.locate(scanner_.offset()); });
    do {
      bool startsLine = scanner_.skipSpace(comments) || tokens_.empty();
      start_ = scanner_.offset();
      Kind kind = scanner_.atEnd() ? Kind::EndOfFile : lexToken();
      tokens_.push_back({kind, startsLine, range()});
    } while (tokens_.back().kind != Kind::EndOfFile);
    return {std::move(tokens_), !scanner_.gaveUp()};
  }

  /// Returns the range of the current token so far.
  SourceRange range() const { return scanner_.rangeFrom(start_); }
  llvm::StringRef text() const { return file_.text(range()); }
  bool follows(Kind kind) const { return !tokens_.empty() && tokens_.back().kind == kind; }

  Kind takeKeywordOrName() {
    return vocabulary_.keywordOrName(scanner_.takeWhile(isNameCharacter));
  }

  std::optional<Kind> takeSymbol() {
    const auto* symbol = vocabulary_.symbolStarting(scanner_.rest());
    if (!symbol)
      return std::nullopt;
    scanner_.take(symbol->text.size());
    return symbol->kind;
  }

  /// Reports the next character, which starts no token. `hint` may be empty.
  Kind rejectCharacter(llvm::StringRef hint) {
    char character = scanner_.peek();
    // The colon of `a ? b : c` needs no error of its own.
    if (character == ':' && std::exchange(sawQuestionMark_, false)) {
      scanner_.take(1);
      return Kind::Invalid;
    }
    sawQuestionMark_ |= character == '?';
    scanner_.rejectCharacter().help(hint);
    if (!llvm::isASCII(character))
      scanner_.takeWhile([](char next) { return isNameCharacter(next) || !llvm::isASCII(next); });
    return Kind::Invalid;
  }

  /// At a '.', in a language without members: gives one error for all of `System.out.println`.
  /// `hintFor` is told the last name.
  Kind rejectMembers(llvm::function_ref<llvm::StringRef(llvm::StringRef)> hintFor) {
    llvm::StringRef members =
        scanner_.rest().take_while([](char next) { return isNameCharacter(next) || next == '.'; });
    rejectCharacter(hintFor(members.rsplit('.').second));
    scanner_.take(members.size() - 1);
    return Kind::Invalid;
  }

  const SourceFile& file_;
  Diagnostics& diagnostics_;
  Scanner scanner_;
  Vocabulary<Kind> vocabulary_;

private:
  std::vector<Token<Kind>> tokens_;
  SourceOffset start_ = 0;
  bool sawQuestionMark_ = false;
};

} // namespace tutti
