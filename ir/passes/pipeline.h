// Names the passes, and says in which order those of -O1 and above run.
#pragma once

#include "ir/core/module.h"

namespace tutti::ir {

class Analyses;
enum class Changed : uint8_t;

struct Pass {
  std::string_view name;
  Changed (*run)(Module& module, Analyses& analyses);
};

llvm::ArrayRef<Pass> allPasses();
/// Null if there is none.
const Pass* findPass(std::string_view name);

/// The passes that run before LLVM's when optimising.
llvm::ArrayRef<std::string_view> defaultPipeline();

} // namespace tutti::ir
