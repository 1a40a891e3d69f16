// A parser's place in the tokens: looks at them, takes them, and reports those that do not fit.
#pragma once

#include "frontends/common/nesting.h"
#include "frontends/common/syntax.h"
#include "frontends/common/token.h"
#include "ir/core/focus.h"

#include <functional>

namespace tutti {

/// Thrown, after the error has been reported, to the nearest rule that knows how to recover.
struct SyntaxError {};

template <typename Kind>
class TokenCursor {
protected:
  /// The tokens end with EndOfFile.
  TokenCursor(const SourceFile& file, llvm::ArrayRef<Token<Kind>> tokens, Diagnostics& diagnostics)
      : file_(file), diagnostics_(diagnostics), tokens_(tokens) {}

  const Token<Kind>& peek(size_t ahead = 0) const {
    return tokens_[std::min(position_ + ahead, tokens_.size() - 1)];
  }
  const Token<Kind>& previous() const { return tokens_[position_ == 0 ? 0 : position_ - 1]; }
  bool at(Kind kind, size_t ahead = 0) const { return peek(ahead).kind == kind; }
  bool atAnyOf(std::initializer_list<Kind> kinds, size_t ahead = 0) const {
    return llvm::is_contained(kinds, peek(ahead).kind);
  }
  bool atEnd() const { return at(Kind::EndOfFile); }
  /// For a word that is a keyword only in some places.
  bool atWord(llvm::StringRef word, size_t ahead = 0) const {
    return at(Kind::Name, ahead) && textOf(peek(ahead)) == word;
  }

  llvm::StringRef textOf(const Token<Kind>& token) const { return file_.text(token.range); }
  Identifier wordOf(const Token<Kind>& token) const { return {textOf(token), token.range}; }
  /// From `start` through the last token taken.
  SourceRange rangeFrom(SourceRange start) const {
    return {start.begin, std::max(start.begin, previous().range.end)};
  }

  /// Of the line that the token is on.
  size_t indentation(const Token<Kind>& token) const {
    return file_.text(file_.lineAround(token.range.begin)).find_first_not_of(" \t");
  }

  size_t position() const { return position_; }
  llvm::ArrayRef<Token<Kind>> tokensSince(size_t start) const {
    return tokens_.slice(start, position_ - start);
  }

  /// Stays at the end of the file.
  const Token<Kind>& take() { return tokens_[atEnd() ? position_ : position_++]; }

  bool accept(Kind kind) {
    if (!at(kind))
      return false;
    take();
    return true;
  }

  const Token<Kind>& expect(Kind kind) {
    if (!at(kind))
      failExpecting(describe(kind));
    return take();
  }

  /// Reports that `what` should stand here, unless this token has had its error.
  Diagnostic& reportExpected(llvm::StringRef what) {
    if (isExplained())
      return ignored_.emplace(Diagnostic{Severity::Error, peek().range, ""});
    explain();
    // Point at what is unfinished, not at whatever the next line holds.
    if (position_ != 0 && (peek().startsLine || atEnd()))
      return diagnostics_.report(messages::expectedAfter, SourceRange::at(previous().range.end),
                                 what, describeToken(previous()));
    return diagnostics_.report(messages::expected, peek().range, what, describeToken(peek()));
  }

  [[noreturn]] void failExpecting(llvm::StringRef what) {
    reportExpected(what);
    throw SyntaxError{};
  }

  /// Takes the token that closes `opener`. If it is missing, reports that and throws.
  void expectClosing(Kind kind, const Token<Kind>& opener) {
    if (accept(kind))
      return;
    reportExpected(describe(kind)).note(opener.range, "to match this " + describe(opener.kind));
    throw SyntaxError{};
  }

  /// Takes the token that ends a statement. If it is missing and `nextCanFollow`, reports that and
  /// carries on as if it were there.
  void expectTerminator(Kind kind, bool nextCanFollow) {
    if (accept(kind))
      return;
    if (llvm::StringRef text = textOf(peek()); (text == ")" || text == "]") && !isExplained()) {
      diagnostics_.report(messages::strayCloser, peek().range, text);
      throw SyntaxError{};
    }
    if (!nextCanFollow || isExplained())
      failExpecting(describe(kind));
    diagnostics_
        .report(messages::expectedAfter, SourceRange::at(previous().range.end), describe(kind),
                describeToken(previous()))
        .replacement = infoOf(kind).text;
  }

  /// Whether another error at the current token would only be a consequence of the last.
  bool isExplained() const {
    if (at(Kind::Invalid) || explainedPosition_ == position_)
      return true;
    // On a line that lacks a quote, text may have been read as code anywhere.
    SourceOffset lineEnd = file_.lineAround(peek().range.begin).end;
    const Token<Kind>* last = llvm::partition_point(
        tokens_, [=](const Token<Kind>& token) { return token.range.end < lineEnd; });
    return !peek().startsLine && last->kind == Kind::Invalid && last->range.end == lineEnd &&
           textOf(*last).starts_with("\"");
  }
  void explain() { explainedPosition_ = position_; }

  const SourceFile& file_;
  Diagnostics& diagnostics_;

private:
  std::string describeToken(const Token<Kind>& token) const {
    constexpr size_t longestShown = 32;
    llvm::StringRef text = textOf(token);
    bool isShown = !text.empty() && text.size() <= longestShown && !text.contains('\'');
    return isShown ? "'" + text.str() + "'" : describe(token.kind);
  }

  llvm::ArrayRef<Token<Kind>> tokens_;
  size_t position_ = 0;
  ir::FocusOn<std::function<ir::Location()>> focus_{
      [this] { return file_.locate(peek().range.begin); }};
  std::optional<size_t> explainedPosition_;
  std::optional<Diagnostic> ignored_;
};

} // namespace tutti
