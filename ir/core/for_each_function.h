// The loop over a module's functions, for work that should name its place if it crashes.
#pragma once

#include "ir/core/focus.h"
#include "ir/core/module.h"

namespace tutti::ir {

/// The visitor must neither add nor remove functions.
inline void forEachFunction(const Module& module, llvm::function_ref<void(Function&)> visit) {
  for (const auto& function : module.functions) {
    FocusOn focus([&] { return function->location(); });
    visit(*function);
  }
}

} // namespace tutti::ir
