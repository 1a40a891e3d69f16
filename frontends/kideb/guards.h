// Recognises `i < n && a[i] > 0` and its kin, written in the belief that `&&` and `||` stop early.
#pragma once

#include "frontends/kideb/ast.h"

#include <llvm/ADT/SmallPtrSet.h>

namespace tutti::kideb {

/// For one chain of `&&` and `||`, the variables that its operands so far have compared.
class Guards {
public:
  /// Adds what the left side of a checked `&&` or `||` tests. Call it for each link in turn.
  void addTestsOf(const Binary& link);
  /// An index, a dereference or a division that depends on one of the variables, or null.
  const Expr* findGuarded(const Expr& expr) const;

private:
  void addTestsIn(const Expr& condition);
  bool isTested(const Expr& operand) const;

  llvm::SmallPtrSet<const Variable*, 4> tested_;
  const Binary* previous_ = nullptr;
};

} // namespace tutti::kideb
