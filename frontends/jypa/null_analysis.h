// Finds the variables, parameters and results that can ever be null. All others need neither a
// flag nor a check.
//
// No operator or built-in gives null, so it travels only by plain transfers from one holder to
// another. The holders that may be null are those that the transfers connect to the literal `null`
// or to a declaration without a value. The order of the statements is ignored.
#pragma once

#include "frontends/jypa/ast.h"

namespace tutti::jypa {

/// Sets `mayBeNull`, in time linear in the number of transfers.
void findNulls(llvm::ArrayRef<Transfer> transfers);

/// After `findNulls`.
bool mayBeNull(const Expr& expr);

} // namespace tutti::jypa
