// Interprets one call, instruction by instruction.
#pragma once

#include "ir/interpreter/interpreter.h"

namespace tutti::ir {

/// The arguments and the result are in memory. The frame lies on the native stack, where the
/// collector scans it and where overflow is caught as for compiled code.
void interpretCall(Interpreter& interpreter, const Function& function,
                   llvm::ArrayRef<const void*> arguments, void* result);

} // namespace tutti::ir
