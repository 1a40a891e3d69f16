// Describes what a program declares, for the index of names. The checker adds the uses.
#pragma once

#include "frontends/common/name_index.h"
#include "frontends/jypa/ast.h"

namespace tutti::jypa {

Entity entityOf(const Variable& variable, Entity::Kind kind, SourceRange scope);
Entity entityOf(const Function& function, SourceRange scope);
void declareBuiltIns(NameIndex& names);

} // namespace tutti::jypa
