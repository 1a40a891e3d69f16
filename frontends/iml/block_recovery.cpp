// Takes the closers of blocks, and chooses the one message for each that is wrong.
#include "frontends/iml/block_recovery.h"

#include "frontends/common/spelling_suggester.h"
#include "frontends/iml/messages.h"

namespace tutti::iml {

BlockRecovery::BlockRecovery(TokenCursor<TokenKind>& cursor, Diagnostics& diagnostics,
                             ErrorRecovery<TokenKind>& recovery,
                             std::function<bool()> atDeclaration)
    : cursor_(cursor), diagnostics_(diagnostics), recovery_(recovery),
      atDeclaration_(std::move(atDeclaration)) {
  for (const Token& token : cursor.tokens())
    if (BlockKind* kind = blockKindOf(token.kind))
      kind->unclosed += token.kind == kind->opener ? 1 : -1;
}

BlockRecovery::BlockKind* BlockRecovery::blockKindOf(TokenKind openerOrCloser) {
  for (BlockKind& kind : blockKinds_)
    if (kind.opener == openerOrCloser || kind.closer == openerOrCloser)
      return &kind;
  return nullptr;
}

bool BlockRecovery::atEndOfBlock(const Token& opener) {
  const BlockKind& kind = *blockKindOf(opener.kind);
  if (cursor_.at(kind.closer) || cursor_.atEnd())
    return true;
  if (kind.unclosed <= 0)
    return false;
  // What follows a routine shows that it has ended.
  bool isRoutine = opener.kind == Fun || opener.kind == Proc;
  return atCloser() || atMisspeltCloser(opener) ||
         (isRoutine && (cursor_.at(Do) || atDeclaration_()));
}

bool BlockRecovery::skipStrayCloser(const Token& opener) {
  if (!atCloser())
    return false;
  recovery_.markStructureUnreliable();
  BlockKind* kind = blockKindOf(cursor_.peek().kind);
  if (kind && kind->unclosed >= 0) {
    // Neither closer is in excess, so they stand in the wrong order.
    closeBlock(opener);
    recovery_.abandonOrMute();
  }
  if (!recovery_.wouldCascade())
    diagnostics_.report(messages::strayKeyword, cursor_.peek().range,
                        cursor_.textOf(cursor_.peek()), spelling(kind ? kind->opener : If));
  if (kind)
    ++kind->unclosed;
  cursor_.take();
  cursor_.accept(Semicolon);
  recovery_.suppressCascade();
  return true;
}

void BlockRecovery::closeBlock(const Token& opener) {
  BlockKind& kind = *blockKindOf(opener.kind);
  if (cursor_.at(kind.closer)) {
    if (kind.unclosed > 0 && !kind.suspect && cursor_.peek().startsLine &&
        cursor_.indentation(cursor_.peek()) < cursor_.indentation(opener))
      kind.suspect = opener.range;
    cursor_.take();
    return;
  }

  recovery_.markStructureUnreliable();
  BlockKind* other = atCloser() ? blockKindOf(cursor_.peek().kind) : nullptr;
  bool isWrongKind = other && other->unclosed < 0;
  bool standsForCloser = isWrongKind || atMisspeltCloser(opener);
  --kind.unclosed;
  if (standsForCloser) {
    diagnostics_
        .report(messages::expected, cursor_.peek().range, describe(kind.closer),
                "'" + cursor_.textOf(cursor_.peek()).str() + "'")
        .note(opener.range, "to match this " + describe(opener.kind))
        .replacement = spelling(kind.closer);
    if (isWrongKind)
      ++other->unclosed;
    // As in `end if`.
    if (cursor_.textOf(cursor_.take()) == "end" && cursor_.at(opener.kind) &&
        !cursor_.peek().startsLine) {
      cursor_.take();
      --kind.unclosed;
    }
    return;
  }

  Diagnostic& diagnostic = recovery_.reportExpected(describe(kind.closer));
  if (std::optional<SourceRange> suspect = std::exchange(kind.suspect, std::nullopt))
    diagnostic.note(*suspect,
                    "going by the indentation, this " + describe(opener.kind) + " is not closed");
  else
    diagnostic.note(opener.range, "to match this " + describe(opener.kind));
  if (opener.kind == If && sawElseIf_)
    diagnostic.help("an 'if' after 'else' needs an 'endif' of its own");
}

bool BlockRecovery::atMisspeltCloser(const Token& opener) {
  const BlockKind& kind = *blockKindOf(opener.kind);
  if (!cursor_.at(Name) || kind.unclosed <= 0 ||
      cursor_.atAnyOf({Becomes, Init, Equal, LeftParen, Colon}, 1))
    return false;
  llvm::StringRef word = cursor_.textOf(cursor_.peek());
  return !closestOf(word, spelling(kind.closer)).empty() || word.starts_with_insensitive("end") ||
         word == "fi" || word == "od" || word == "done";
}

} // namespace tutti::iml
