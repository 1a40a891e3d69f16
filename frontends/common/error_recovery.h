// What every parser needs to recover from a syntax error, so that one mistake gives one message: it
// suppresses cascading errors, records the names that are skipped, and remembers whether the tree
// is still fit to check. Where to resume depends on the grammar; see brace_recovery.h.
#pragma once

#include "frontends/common/nesting.h"
#include "frontends/common/token_cursor.h"

#include <llvm/ADT/StringSet.h>

namespace tutti {

/// Thrown, after the error has been reported, to the nearest rule that knows how to recover.
struct SyntaxError {};

template <typename Kind>
class ErrorRecovery {
public:
  /// `skippedNames` collects the names that the checker must not complain of.
  ErrorRecovery(TokenCursor<Kind>& cursor, Diagnostics& diagnostics,
                llvm::StringSet<>& skippedNames)
      : cursor_(cursor), diagnostics_(diagnostics), skippedNames_(skippedNames) {}

  /// Whether an error at the current token would only be a consequence of an earlier one.
  bool wouldCascade() const {
    return cursor_.at(Kind::Invalid) || suppressedPosition_ == cursor_.position() ||
           isBeforeUnclosedString();
  }
  /// Treats any further error at the current token as such a consequence.
  void suppressCascade() { suppressedPosition_ = cursor_.position(); }

  /// Reports that `what` should stand here, unless that error would cascade.
  Diagnostic& reportExpected(llvm::StringRef what) {
    const Token<Kind>& found = cursor_.peek();
    if (wouldCascade())
      return discarded_.emplace(Diagnostic{Severity::Error, found.range, ""});
    suppressCascade();
    // Point at what is unfinished, not at whatever the next line holds.
    if (cursor_.position() != 0 && (found.startsLine || cursor_.atEnd()))
      return reportExpectedAfterPrevious(what);
    return diagnostics_.report(messages::expected, found.range, what, describeToken(found));
  }

  /// Recovers by insertion: reports that the token which ends a statement is missing, and returns
  /// as if it were there. Throws instead if the next statement cannot start here.
  void insertTerminator(Kind kind, bool nextCanFollow) {
    llvm::StringRef text = cursor_.textOf(cursor_.peek());
    if (wouldCascade())
      throw SyntaxError{};
    if (text == ")" || text == "]") {
      diagnostics_.report(messages::strayCloser, cursor_.peek().range, text);
      throw SyntaxError{};
    }
    if (!nextCanFollow) {
      reportExpected(describe(kind));
      throw SyntaxError{};
    }
    reportExpectedAfterPrevious(describe(kind)).replacement = infoOf(kind).text;
  }

  /// Takes a token that will not be in the tree.
  void skipToken() {
    if (const Token<Kind>& token = cursor_.take(); token.kind == Kind::Name)
      recordSkippedName(cursor_.textOf(token));
  }
  void recordSkippedName(llvm::StringRef name) { skippedNames_.insert(name); }
  bool wasSkipped(llvm::StringRef name) const { return skippedNames_.contains(name); }

  /// Call this where statements may have landed in the wrong scope, which would mislead a checker.
  void markStructureUnreliable() { isStructureReliable_ = false; }
  bool isStructureReliable() const { return isStructureReliable_; }

  /// Ends the parsing of the file, as further errors may be false. For an editor it mutes those
  /// errors instead, and returns.
  void abandonOrMute() {
    if (!diagnostics_.muteForEditor())
      throw ParsingAbandoned{};
  }
  void abandonIfTooManyErrors() const {
    if (diagnostics_.exceedsErrorLimit())
      throw ParsingAbandoned{};
  }

private:
  /// On a line that lacks a quote, text may have been read as code anywhere.
  bool isBeforeUnclosedString() const {
    SourceOffset lineEnd = cursor_.file().lineAround(cursor_.peek().range.begin).end;
    const Token<Kind>* last = llvm::partition_point(
        cursor_.tokens(), [=](const Token<Kind>& token) { return token.range.end < lineEnd; });
    return !cursor_.peek().startsLine && last->kind == Kind::Invalid &&
           last->range.end == lineEnd && cursor_.textOf(*last).starts_with("\"");
  }

  Diagnostic& reportExpectedAfterPrevious(llvm::StringRef what) {
    const Token<Kind>& previous = cursor_.previous();
    return diagnostics_.report(messages::expectedAfter, SourceRange::at(previous.range.end), what,
                               describeToken(previous));
  }

  std::string describeToken(const Token<Kind>& token) const {
    // A longer token would crowd the message, and the source line shows it anyway.
    constexpr size_t maxQuotedLength = 32;
    llvm::StringRef text = cursor_.textOf(token);
    bool isQuoted = !text.empty() && text.size() <= maxQuotedLength && !text.contains('\'');
    return isQuoted ? "'" + text.str() + "'" : describe(token.kind);
  }

  TokenCursor<Kind>& cursor_;
  Diagnostics& diagnostics_;
  llvm::StringSet<>& skippedNames_;
  std::optional<size_t> suppressedPosition_;
  bool isStructureReliable_ = true;
  /// Takes the notes of an error that is suppressed.
  std::optional<Diagnostic> discarded_;
};

} // namespace tutti
