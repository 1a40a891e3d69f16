// Recognises a loop's counters: the parameters of its header that only ever move one way.
#pragma once

#include "ir/analysis/loops.h"

#include <optional>

namespace tutti::ir {

/// Holds if the parameter starts as an integer, and each of the steps is an integer that is not
/// negative. An iteration may take several steps, or none.
struct Induction {
  bool isIncreasing = true;
  /// Those that are not constants.
  llvm::SmallVector<Value*, 1> steps;
};

/// For an unbounded integer or a dynamic value, which never wraps.
std::optional<Induction> findInduction(const Value* parameter, const Loop& loop,
                                       llvm::function_ref<bool(Value*)> isInvariant);

/// The operand of a conversion between an unbounded integer and a dynamic value, or else null.
Value* reboxedOperand(const Value* value);

/// The value of an unbounded or dynamic integer constant.
const llvm::APInt* integerConstant(const Value* value);

} // namespace tutti::ir
