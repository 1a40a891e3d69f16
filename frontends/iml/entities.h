// Describes what a program declares, for the index of names. The checker adds the uses.
#pragma once

#include "frontends/common/name_index.h"
#include "frontends/iml/ast.h"

namespace tutti::iml {

void declareEntities(const Program& program, NameIndex& names);

} // namespace tutti::iml
