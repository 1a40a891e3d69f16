// The arguments that generated tests try.
#pragma once

#include "ir/core/module.h"

namespace tutti::jateste {

struct BoundaryValue {
  ir::Constant value;
  /// An expression that gives exactly that value.
  std::string source;
};

/// For a parameter of `function` whose type is printable. The simplest come first.
std::vector<BoundaryValue> boundaryValues(const ir::Type* type, const ir::Function& function,
                                          ir::Module& module);

} // namespace tutti::jateste
