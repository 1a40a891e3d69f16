// Describes what a program declares, for the index of names. The checker adds scopes and uses.
#pragma once

#include "frontends/common/name_index.h"
#include "frontends/kideb/ast.h"

namespace tutti::kideb {

Entity entityOf(const Variable& variable);
Entity entityOf(const Function& function);
void declareBuiltIns(NameIndex& names);

} // namespace tutti::kideb
