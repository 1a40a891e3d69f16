// Error recovery for languages with C's braces and parentheses. After an error it skips to a
// synchronisation point (panic mode). It also counts the whole file's braces, to tell one that is
// missing from one that is stray, and guesses from the indentation which has no partner.
#pragma once

#include "frontends/common/error_recovery.h"

namespace tutti {

/// The places in a language's grammar at which parsing can safely resume.
class SynchronisationPoints {
public:
  /// Whether the current token can only start a statement or a definition.
  virtual bool atStatementKeyword() const = 0;
  /// Whether a definition starts here, of a kind that usually stands at the top level.
  virtual bool atDefinition() const = 0;

protected:
  ~SynchronisationPoints() = default;
};

template <typename Kind>
class BraceRecovery {
public:
  BraceRecovery(TokenCursor<Kind>& cursor, Diagnostics& diagnostics, ErrorRecovery<Kind>& recovery,
                const SynchronisationPoints& points)
      : cursor_(cursor), diagnostics_(diagnostics), recovery_(recovery), points_(points),
        unclosedBraces_(countUnclosed(cursor.tokens(), Kind::LeftBrace, Kind::RightBrace)) {}

  /// Skips the rest of the statement whose first token is at `start`, and at least that token.
  void skipStatement(size_t start) {
    std::ptrdiff_t depth =
        countUnclosed(cursor_.tokensSince(start), Kind::LeftBrace, Kind::RightBrace);
    while (!cursor_.atEnd() && !(cursor_.at(Kind::RightBrace) && depth <= 0)) {
      // An unclosed string has swallowed the end of its statement.
      bool startsAnother = cursor_.peek().startsLine && (points_.atStatementKeyword() ||
                                                         cursor_.previous().kind == Kind::Invalid);
      if (depth <= 0 && startsAnother && cursor_.position() > start)
        break;
      depth += cursor_.at(Kind::LeftBrace) - cursor_.at(Kind::RightBrace);
      bool endsBlock = cursor_.at(Kind::RightBrace) &&
                       !cursor_.atAnyOf({Kind::Semicolon, Kind::RightParen, Kind::Comma}, 1);
      bool isLast = depth <= 0 && (cursor_.at(Kind::Semicolon) || endsBlock);
      recovery_.skipToken();
      if (isLast)
        break;
    }
    if (cursor_.at(Kind::Else))
      recovery_.suppressCascade();
    abandonIfBraceWasSwallowed(start);
  }

  /// Skips to the body after the parentheses that were to open at or after `start`.
  void skipHeader(size_t start) {
    for (const Token<Kind>& token : cursor_.tokensSince(start))
      if (token.kind == Kind::Name)
        recovery_.recordSkippedName(cursor_.textOf(token));
    std::ptrdiff_t depth =
        countUnclosed(cursor_.tokensSince(start), Kind::LeftParen, Kind::RightParen);
    std::optional<size_t> end = findEndOfHeader(depth);
    size_t last = end ? cursor_.position() + *end : SIZE_MAX;
    bool isOpen = depth > 0;
    auto endsStatement = [&] {
      // Without its ')', the header has run into its body.
      return !isOpen || (!end && (cursor_.peek(1).startsLine || cursor_.at(Kind::RightBrace, 1)));
    };
    while (!cursor_.atEnd() && cursor_.position() <= last &&
           !cursor_.atAnyOf({Kind::LeftBrace, Kind::RightBrace}) &&
           !(cursor_.at(Kind::Semicolon) && endsStatement()) &&
           !(cursor_.peek().startsLine && points_.atStatementKeyword() &&
             cursor_.previous().kind != Kind::Comma)) {
      isOpen |= cursor_.at(Kind::LeftParen);
      recovery_.skipToken();
    }
    recovery_.suppressCascade();
    abandonIfBraceWasSwallowed(start);
  }

  /// Call this where a '{' is missing. If the file has a '}' too many, this is where its partner
  /// belongs: reports that and returns true, so that the block is parsed all the same.
  bool insertOpeningBrace() {
    if (unclosedBraces_ >= 0)
      return false;
    recovery_.reportExpected("'{'");
    recovery_.markStructureUnreliable();
    ++unclosedBraces_;
    return true;
  }

  /// In a file that lacks a '}', a definition at the left margin ends the blocks still open.
  bool atEndOfBlock() const {
    return cursor_.at(Kind::RightBrace) || cursor_.atEnd() ||
           (unclosedBraces_ > 0 && cursor_.peek().startsLine && points_.atDefinition() &&
            cursor_.indentation(cursor_.peek()) == 0);
  }

  /// Takes the '}' that closes `opener`, or reports that it is missing and carries on.
  void closeBlock(const Token<Kind>& opener) {
    if (cursor_.at(Kind::RightBrace)) {
      if (unclosedBraces_ != 0 && !suspectBrace_ &&
          (cursor_.peek().startsLine || cursor_.previous().kind == Kind::RightBrace)) {
        if (unclosedBraces_ > 0 &&
            cursor_.indentation(cursor_.peek()) < cursor_.indentation(opener))
          suspectBrace_ = opener.range;
        else if (unclosedBraces_ < 0 &&
                 cursor_.indentation(cursor_.peek()) > cursor_.indentation(opener))
          suspectBrace_ = cursor_.peek().range;
      }
      cursor_.take();
      return;
    }
    recovery_.markStructureUnreliable();
    --unclosedBraces_;
    Diagnostic& diagnostic = recovery_.reportExpected("'}'");
    if (std::optional<SourceRange> suspect = std::exchange(suspectBrace_, std::nullopt))
      diagnostic.note(*suspect, "going by the indentation, this '{' is not closed");
    else
      diagnostic.note(opener.range, "to match this '{'");
  }

  /// Reports and takes a '}' at the top level.
  void skipStrayBrace() {
    recovery_.markStructureUnreliable();
    unclosedBraces_ += unclosedBraces_ < 0;
    std::optional<SourceRange> suspect = std::exchange(suspectBrace_, std::nullopt);
    if (!recovery_.wouldCascade()) {
      Diagnostic& diagnostic = diagnostics_.report(messages::strayBrace, cursor_.peek().range);
      if (suspect)
        diagnostic.note(*suspect, "going by the indentation, this '}' has no '{'");
    }
    cursor_.take();
    // What follows was meant to follow another brace.
    recovery_.suppressCascade();
  }

  /// Call before reporting something that a brace too many or too few would explain. If the file
  /// has one, reports that instead and stops: whatever else is wrong may follow from it.
  void abandonIfUnbalanced() {
    if (unclosedBraces_ > 0) {
      Diagnostic& diagnostic = recovery_.reportExpected("'}'");
      if (suspectBrace_)
        diagnostic.note(*suspectBrace_, "going by the indentation, this '{' is not closed");
      recovery_.abandonOrMute();
    }
    if (unclosedBraces_ < 0 && suspectBrace_) {
      diagnostics_.report(messages::strayBrace, *suspectBrace_);
      recovery_.abandonOrMute();
    }
  }

private:
  /// Returns how far ahead the header's last ')' is, if it has one. `depth` parentheses are open.
  std::optional<size_t> findEndOfHeader(std::ptrdiff_t depth) const {
    std::optional<size_t> end;
    for (size_t ahead = 0;
         !cursor_.atAnyOf({Kind::LeftBrace, Kind::RightBrace, Kind::EndOfFile}, ahead); ++ahead) {
      if (end && cursor_.peek(ahead).startsLine)
        break;
      depth += cursor_.at(Kind::LeftParen, ahead) - cursor_.at(Kind::RightParen, ahead);
      // After the first end, only a ')' that closes nothing moves it.
      if (cursor_.at(Kind::RightParen, ahead) && depth <= (end ? -1 : 0)) {
        end = ahead;
        depth = 0;
      }
    }
    return end;
  }

  /// An unclosed literal runs to the end of its line. If it took a brace, no block is reliable.
  void abandonIfBraceWasSwallowed(size_t start) {
    for (const Token<Kind>& token : cursor_.tokensSince(start))
      if (llvm::StringRef text = cursor_.textOf(token);
          token.kind == Kind::Invalid && text.count('{') != text.count('}'))
        recovery_.abandonOrMute();
  }

  TokenCursor<Kind>& cursor_;
  Diagnostics& diagnostics_;
  ErrorRecovery<Kind>& recovery_;
  const SynchronisationPoints& points_;
  /// How many more '{' than '}' the file has.
  std::ptrdiff_t unclosedBraces_;
  /// The first brace whose indentation suggests that it is the one without a partner.
  std::optional<SourceRange> suspectBrace_;
};

} // namespace tutti
