// Finds out which words on a TAM stack are addresses. An address counts bytes, as the collector
// needs, but TAM's `add` must move it by words; so `add` has to know what it is adding.
#pragma once

#include "frontends/kideb/ast.h"

namespace tutti::kideb::tam {

enum class WordKind : uint8_t {
  Number,
  Address,
  /// Only the running program can tell.
  Either
};

struct Addresses {
  struct Operands {
    WordKind belowTop = WordKind::Either;
    WordKind top = WordKind::Either;
  };

  /// The top of the stack before each instruction.
  std::vector<Operands> operands;
  /// The value of the block.
  WordKind result = WordKind::Number;
};

/// The block's depths must have been checked.
Addresses findAddresses(const Tam& block, bool intsMayBeAddresses);

/// Whether the block may be the first to leave an address where KIDEB sees a number.
bool hidesAddress(const Tam& block);

} // namespace tutti::kideb::tam
