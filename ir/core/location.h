// Where in the source an instruction comes from.
#pragma once

#include <cstdint>

namespace tutti::ir {

/// Counts a function's inlined calls from 1, so that 0 is none.
using InlinedCallNumber = uint32_t;

struct Location {
  /// An index into the module's files.
  uint32_t file = 0;
  /// Lines and columns count from 1.
  uint32_t line = 0;
  uint32_t column = 0;
  /// Of an instruction that was copied from another function: the call that the copy replaced.
  InlinedCallNumber inlinedAt = 0;

  /// For code that stands for nothing in the source, which call traces and debuggers pass over.
  Location asImplicit() const { return {file, line, 0, inlinedAt}; }
  bool isImplicit() const { return column == 0; }

  bool operator==(const Location&) const = default;
};

} // namespace tutti::ir
