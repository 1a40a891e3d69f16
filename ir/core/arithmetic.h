// The meaning of TIR's arithmetic, written for clarity: integers are computed exactly, in a width
// that cannot overflow, and only then wrapped or checked. Generated code is tested against this.
#pragma once

#include "ir/core/instruction.h"

#include <llvm/ADT/APSInt.h>

namespace tutti::ir {

enum class ArithmeticFault : uint8_t { Overflow, DivisionByZero, NegativeExponent };

/// Evaluates add, sub, mul, div, rem or pow on two integers of one type.
std::variant<llvm::APSInt, ArithmeticFault> evaluateInteger(Opcode opcode, Attributes attributes,
                                                            const llvm::APSInt& left,
                                                            const llvm::APSInt& right);

/// `value` in `type`, wrapped if need be.
llvm::APSInt wrapTo(const llvm::APSInt& value, const Type* type);

/// Applies a comparison's opcode to the order of its operands.
bool satisfies(Opcode comparison, std::partial_ordering order);

} // namespace tutti::ir
