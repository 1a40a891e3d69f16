// Copies functions.
#pragma once

#include "ir/core/module.h"

namespace tutti::ir {

/// Adds the copy to the module, under a new name. Where the original calls itself, so does the
/// copy.
Function* cloneFunction(const Function& original, Module& module);

} // namespace tutti::ir
