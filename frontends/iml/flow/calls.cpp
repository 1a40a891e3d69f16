// Checks what a call does to the caller's stores, through its arguments and the callee's imports.
#include "frontends/iml/flow/flow_checker.h"

#include <llvm/ADT/SmallPtrSet.h>

namespace tutti::iml {

/// `listed` holds the globals after the call's `init`.
void FlowChecker::checkCall(const Invocation& invocation, llvm::ArrayRef<StoreName*> listed) {
  if (!invocation.routine) {
    for (const Expr* argument : invocation.arguments)
      checkReads(argument);
    return;
  }

  llvm::SmallVector<const StoreName*> inits;
  for (auto [argument, parameter] :
       llvm::zip(invocation.arguments, invocation.routine->parameters)) {
    const auto* name = llvm::dyn_cast<StoreName>(argument);
    if (!name || !name->store || !parameter->flowsOut())
      checkReads(argument);
    else if (name->hasInit)
      inits.push_back(name);
    else
      check(
          {Access::Argument, *name->store, name->range, /*writes=*/true, parameter->acceptsInit()});
  }
  checkImports(invocation, listed);

  // The `init`s take effect after the call, and several of one store count once.
  llvm::append_range(inits, listed);
  llvm::SmallPtrSet<const Store*, 8> done;
  for (const StoreName* name : inits)
    if (name->store && done.insert(name->store).second)
      initialise(*name);
}

void FlowChecker::checkImports(const Invocation& invocation, llvm::ArrayRef<StoreName*> listed) {
  const Routine& callee = *invocation.routine;
  auto checkImport = [&](const Store& global, bool writes, bool acceptsInit) {
    if (!diagnostics_.isMuted())
      check({Access::Imported, global, invocation.name.range, writes, acceptsInit, &callee});
  };

  llvm::SmallPtrSet<const Store*, 8> initialised;
  for (const StoreName* name : listed)
    initialised.insert(name->store);
  for (const Import& import : callee.imports)
    if (import.global && !initialised.contains(import.global))
      checkImport(*import.global, import.modes.flow != Flow::In, import.modes.flow == Flow::Out);

  GlobalSet faulty = callee.impliedImports & uninitialisedGlobals_;
  bool isInFunction = routine_ && routine_->isFunction;
  faulty |= isInFunction ? callee.impliedWrites : callee.impliedWrites & readOnlyImports_;
  for (unsigned index : faulty)
    checkImport(*program_.globals[index], callee.impliedWrites.test(index), false);
}

} // namespace tutti::iml
