// Error recovery at the ends of IML's blocks, each kind of which has a closing keyword of its own.
// Counting them over the whole file tells a closer that is missing from one that is stray, or of
// the wrong kind.
#pragma once

#include "frontends/common/error_recovery.h"
#include "frontends/iml/tokens.h"

#include <functional>

namespace tutti::iml {

class BlockRecovery {
public:
  /// `atDeclaration` says whether a declaration starts at the cursor.
  BlockRecovery(TokenCursor<TokenKind>& cursor, Diagnostics& diagnostics,
                ErrorRecovery<TokenKind>& recovery, std::function<bool()> atDeclaration);

  bool atCloser() const {
    return cursor_.atAnyOf({Else, EndIf, EndWhile, EndFun, EndProc, EndProgram, EndOfFile});
  }
  /// Whether the block that `opener` started ends here, with its closer or without.
  bool atEndOfBlock(const Token& opener);
  /// Call this only where the block does not end. Returns whether there was a closer to skip.
  bool skipStrayCloser(const Token& opener);
  /// Takes the closer of `opener`, or reports that it is wrong or missing and carries on.
  void closeBlock(const Token& opener);
  /// Records an `else if` on one line, whose writer may expect one `endif` to close both.
  void noteElseIf() { sawElseIf_ = true; }

private:
  using enum TokenKind;

  /// A pair of keywords around commands, and what the whole file says about such pairs.
  struct BlockKind {
    TokenKind opener;
    TokenKind closer;
    /// How many more openers than closers there are.
    std::ptrdiff_t unclosed = 0;
    /// The first opener whose closer is indented less than it, and so probably belongs to another.
    std::optional<SourceRange> suspect = {};
  };

  BlockKind* blockKindOf(TokenKind openerOrCloser);
  bool atMisspeltCloser(const Token& opener);

  TokenCursor<TokenKind>& cursor_;
  Diagnostics& diagnostics_;
  ErrorRecovery<TokenKind>& recovery_;
  std::function<bool()> atDeclaration_;
  std::array<BlockKind, 5> blockKinds_ = {
      {{If, EndIf}, {While, EndWhile}, {Fun, EndFun}, {Proc, EndProc}, {Program, EndProgram}}};
  bool sawElseIf_ = false;
};

} // namespace tutti::iml
