// Finds where a program may follow a pointer that is really a number, by way of `var`, TAM code or
// a size word. Only those places pay for a check.
#pragma once

#include "frontends/kideb/ast.h"

#include <llvm/ADT/DenseSet.h>

namespace tutti::kideb {

struct PointerRisks {
  /// What is followed: the operand of an index, a `*` or a `for`, or an array that a literal
  /// overwrites. In a declaration the literal stands for its array, and TAM code stands for its
  /// pointer parameters. Within the built-in library, the second half is the program's own call.
  using Pointer = std::pair<const Expr*, const Call*>;

  llvm::DenseSet<Pointer> numbers;
  /// The variables whose arrays may get to one of those.
  llvm::DenseSet<const Variable*> testedArrays;
  /// Whether a result of integer arithmetic may be followed. It need not start a block.
  bool computesAddresses = false;
};

/// Takes nearly linear time. The order of the commands is ignored.
PointerRisks findPointerRisks(const Program& program);

} // namespace tutti::kideb
