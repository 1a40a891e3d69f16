// Copies blocks and functions.
#pragma once

#include "ir/core/module.h"

#include <llvm/ADT/DenseMap.h>

namespace tutti::ir {

/// From originals to what stands for them in a copy.
struct CloneMap {
  llvm::DenseMap<Value*, Value*> values;
  llvm::DenseMap<const Block*, Block*> blocks;
};

/// Copies blocks, with their claims, for `owner`, and adds them and their values to `map`. A block
/// that is in the map already is copied into what stands for it, and a parameter that is there gets
/// no copy. Uses and edges that lead to anything outside the map stay as they are. The caller puts
/// the copies in their place.
std::vector<Block*> cloneBlocks(llvm::ArrayRef<Block*> originals, Function& owner, CloneMap& map);

/// Adds a parameter that has the type and the claims of `model`.
Value* addParameterLike(const Value& model, Block& block, Function& owner);

/// Adds the copy to the module, under a new name. Where the original calls itself, so does the
/// copy.
Function* cloneFunction(const Function& original, Module& module);

} // namespace tutti::ir
