// Warns of a store to a field of a by-value struct parameter that is never read again: its author
// meant to change the caller's struct.
#pragma once

#include "frontends/common/diagnostics.h"
#include "frontends/jateste/ast.h"

#include <llvm/ADT/DenseMap.h>

namespace tutti::jateste {

/// Watches one function. "Again" means later in the text, or anywhere in a loop around the store.
class LostStores {
public:
  explicit LostStores(llvm::ArrayRef<Variable*> parameters = {});

  void noteUse(const Variable& variable, const Name& use);
  /// `target` has just been checked. Uses from `readableFrom` on can see what `store` wrote.
  void noteStore(const Expr& target, const Expr& store, SourceOffset readableFrom);
  void report(Diagnostics& diagnostics) const;

private:
  struct Store {
    const Expr* expr;
    SourceOffset readableFrom;
  };
  struct Uses {
    std::vector<const Name*> reads;
    std::vector<Store> stores;
  };

  llvm::DenseMap<const Variable*, Uses> parameters_;
};

/// The name of the variable within which the checked `place` lies, or null if it is reached
/// through a pointer or a reference.
const Name* enclosingName(const Expr& place);

} // namespace tutti::jateste
