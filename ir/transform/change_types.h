// Gives parameters, results and globals a narrower type where their facts allow it.
//
//   func @f(%0: dyn)      becomes    func @f(%0: f64)
//                                      %1: dyn = convert %0
//   call @f, %x                      %y: f64 = convert.unbox %x
//                                    call @f, %y
#pragma once

#include "ir/analysis/analyses.h"
#include "ir/analysis/value_facts.h"

namespace tutti::ir {

/// Given a type and facts, the type to use, which may be the same.
using TypeChoice = llvm::function_ref<const Type*(const Type*, const Facts&)>;

/// Each value is converted on its way in and back on its way out, so no other instruction changes.
/// fold-conversions then removes the conversions that meet.
Changed changeTypes(Module& module, const ValueFacts& facts, TypeChoice choose);

} // namespace tutti::ir
