// Writes what the analysis has found into the module. Codegen uses the kinds, and the interpreter
// tests all of it, so a wrong fact shows even where no pass has yet made use of it.
//
//   %1: big = rem.floored %0, 10      becomes    %1: big{0..9} = rem.floored %0, 10
#pragma once

#include "ir/analysis/value_facts.h"

namespace tutti::ir {

/// Call it before the module changes.
void recordFacts(Module& module, const ValueFacts& facts);

/// Adds to what is already claimed of the value.
void claimRange(Value& value, Range range, Module& module);

} // namespace tutti::ir
