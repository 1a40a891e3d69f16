// How instructions and constants meet the runtime: what the interpreter and code generation share.
#pragma once

#include "ir/core/runtime_functions.h"

namespace tutti::ir {

/// The runtime function that does all of an instruction's work, given its operands (integers
/// widened as needed). Null if the instruction needs code of its own.
const RuntimeFunction* runtimeImplementation(const Instruction& instruction);

/// The flags for `tutti_allocate` that a `new` or `new_array` needs.
uint8_t allocationFlags(const Instruction& instruction);

/// Whether a block is so small that making it need not happen if nothing reads it. A larger one
/// must run out of memory, or not, at every level of optimisation.
bool isRemovableAllocation(uint64_t size);

/// The floats that `convert` can truncate to an integer type lie strictly between these.
struct ConvertibleRange {
  double below;
  double above;
};
ConvertibleRange convertibleRange(const Type* integerType);

/// The character that stands for an arithmetic operation in runtime errors.
char errorSymbol(Opcode opcode);

/// The lowest and highest values of an integer type within i64.
std::pair<int64_t, int64_t> rangeOf(const Type* integerType);

/// Whether an unbounded integer fits the word of a `runtime::Big`.
bool isSmall(const llvm::APInt& value);
/// The `runtime::BigDigits` of one that does not.
std::vector<uint64_t> digitWords(const llvm::APInt& value);

} // namespace tutti::ir
