// Piccolo's syntax tree. The parser builds it; the checker fills in the members marked as its own.
#pragma once

#include "frontends/common/program_base.h"
#include "frontends/common/token.h"

namespace tutti::piccolo {

#define TOKENS_DEF "examples/piccolo/tokens.def"
#include "frontends/common/token_kinds.inc"
using enum TokenKind;

struct Tree {
  /// The token that marks it: `(` for a call, `{` for a block, and `let` also for a parameter.
  TokenKind kind;
  /// The name that it declares or uses, or else its own token.
  Identifier word;
  /// From the word to the node's end.
  SourceRange range;
  llvm::ArrayRef<Tree*> children;
  // The checker fills in what a name means, or what a number is.
  const Tree* declaration = nullptr;
  int32_t value = 0;

  llvm::ArrayRef<Tree*> parameters() const { return children.drop_back(); }
};

struct Program : ProgramBase {
  std::vector<Tree*> functions;
};

} // namespace tutti::piccolo
