// The types that each operation takes and gives.
#pragma once

#include "ir/core/module.h"

namespace tutti::ir {

/// Whether the instruction's operands, edges, immediate and result suit its operation.
bool isWellTyped(const Instruction& instruction, const Function& function, TypeTable& types);

/// Whether memory can hold a value of `type`.
bool isStorable(const Type* type);

/// Whether `constant` is a value of `type`.
bool isConstantOfType(const Constant& constant, const Type* type);

} // namespace tutti::ir
