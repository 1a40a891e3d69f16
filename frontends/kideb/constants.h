// Works out the value of an expression at compile time.
#pragma once

#include "frontends/kideb/ast.h"

#include <llvm/ADT/DenseMap.h>

namespace tutti::kideb {

using KnownValues = llvm::DenseMap<const Variable*, int64_t>;

/// For checked arithmetic on literals and `known` variables. Gives nothing for anything else, and
/// for what would fail at run time.
std::optional<int64_t> constantOf(const Expr& expr, const KnownValues& known = KnownValues());
/// Adds a variable that has a constant value for ever.
void noteIfConstant(const Declaration& declaration, KnownValues& known);

} // namespace tutti::kideb
