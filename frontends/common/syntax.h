// What the syntax trees of all languages are made of.
#pragma once

#include "frontends/common/source.h"

#include <llvm/ADT/SmallVector.h>
#include <llvm/Support/Casting.h>

namespace tutti {

struct Identifier {
  llvm::StringRef text;
  SourceRange range;
};

/// Gives each kind of node what `llvm::isa`, `cast` and `dyn_cast` need. `Base` starts with the
/// members `kind` and `range`.
template <typename Base, typename Base::Kind nodeKind>
struct Node : Base {
  explicit Node(SourceRange range) : Base{nodeKind, range} {}
  static bool classof(const Base* node) { return node->kind == nodeKind; }
};

/// Returns the operations down the left side of `a + b + c + …`, in the order of evaluation. Such a
/// chain has no limit, so it is walked with this and not by recursion.
template <typename Binary>
llvm::SmallVector<Binary*, 4> leftChain(Binary& last) {
  llvm::SmallVector<Binary*, 4> chain;
  for (Binary* link = &last; link; link = llvm::dyn_cast<std::remove_const_t<Binary>>(link->left))
    chain.push_back(link);
  std::ranges::reverse(chain);
  return chain;
}

} // namespace tutti
