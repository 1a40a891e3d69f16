// Writes TIR as text, which parser.h reads back. docs/tir.md describes the form.
#pragma once

#include "ir/core/module.h"

#include <llvm/Support/raw_ostream.h>

namespace tutti::ir {

void print(const Module& module, llvm::raw_ostream& out);

/// One instruction, which need not be valid, numbered as in the printed function.
std::string textOf(const Instruction& instruction, const Function& function);
/// What follows the value's type, as in "{nil, small, 1..9}".
std::string textOfClaims(const Value& value);

} // namespace tutti::ir
