// Walks the commands of a body, and joins the states of an `if`'s branches.
#include "frontends/iml/flow/flow_checker.h"

#include "frontends/iml/messages.h"

#include <llvm/Support/SaveAndRestore.h>

namespace tutti::iml {

using llvm::cast;

void checkFlow(const Program& program, Diagnostics& diagnostics) {
  for (const Routine& routine : program.routines)
    if (!routine.hasBrokenHeader)
      FlowChecker(program, &routine, diagnostics).run();
  FlowChecker(program, nullptr, diagnostics).run();
}

void FlowChecker::run() {
  std::vector<const Store*> outputs;
  for (const Store* store : routine_ ? routine_->stores() : program_.globals)
    if (!store->startsInitialised()) {
      setState(*store, {State::Uninitialised});
      if (store->flowsOut())
        outputs.push_back(store);
    }
  for (const Import& import :
       routine_ ? llvm::ArrayRef(routine_->imports) : llvm::ArrayRef<Import>()) {
    if (!import.global)
      continue;
    imports_[import.global] = &import;
    if (import.modes.flow == Flow::In || import.modes.isConst)
      readOnlyImports_.set(import.global->index);
    if (import.modes.flow == Flow::Out) {
      setState(*import.global, {State::Uninitialised});
      outputs.push_back(import.global);
    }
  }

  checkStatements(routine_ ? routine_->body : program_.body);
  for (const Store* store : outputs)
    requireInitialisedAtEnd(*store);
}

void FlowChecker::checkStatements(Commands commands) {
  for (const Stmt* command : commands)
    if (!diagnostics_.isMuted())
      checkStatement(*command);
}

void FlowChecker::checkStatement(const Stmt& command) {
  switch (command.kind) {
  case Stmt::Kind::Skip: return;
  case Stmt::Kind::Assignment:
    checkReads(cast<Assignment>(command).value);
    return checkTarget(*cast<Assignment>(command).target, Access::Assign);
  case Stmt::Kind::Conditional: return checkIf(cast<Conditional>(command));
  case Stmt::Kind::Loop: return checkLoop(cast<Loop>(command));
  case Stmt::Kind::ProcedureCall: {
    const auto& call = cast<ProcedureCall>(command);
    return checkCall(call.invocation, call.initialised);
  }
  case Stmt::Kind::Input: return checkTarget(*cast<Input>(command).target, Access::Input);
  case Stmt::Kind::Output: return checkReads(cast<Output>(command).value);
  }
}

void FlowChecker::checkIf(const Conditional& conditional) {
  checkReads(conditional.condition);
  States ifTrue = checkBranch(conditional.ifTrue.commands);
  States ifFalse = checkBranch(conditional.ifFalse.commands);
  for (auto [store, state] : ifTrue)
    mergeBranches(conditional, *store, state,
                  ifFalse.contains(store) ? ifFalse.lookup(store) : stateOf(*store));
  for (auto [store, state] : ifFalse)
    if (!ifTrue.contains(store))
      mergeBranches(conditional, *store, stateOf(*store), state);
}

/// Returns the states that the commands change, and takes the changes back.
FlowChecker::States FlowChecker::checkBranch(Commands commands) {
  size_t start = undoLog_.size();
  checkStatements(commands);
  States changed;
  for (const auto& [store, before] : llvm::drop_begin(undoLog_, start))
    changed[store] = stateOf(*store);
  for (; undoLog_.size() > start; undoLog_.pop_back())
    setState(*undoLog_.back().first, undoLog_.back().second);
  return changed;
}

void FlowChecker::mergeBranches(const Conditional& conditional, const Store& store, State ifTrue,
                                State ifFalse) {
  changeState(store, ifTrue.kind == ifFalse.kind ? ifTrue : State{State::InDoubt});
  if (ifTrue.kind == ifFalse.kind || ifTrue.kind == State::InDoubt ||
      ifFalse.kind == State::InDoubt)
    return;

  bool isInThen = ifTrue.kind == State::Initialised;
  const Conditional::Branch& lacking = isInThen ? conditional.ifFalse : conditional.ifTrue;
  bool lacksElse = isInThen && lacking.commands.empty();
  llvm::StringRef name = store.name.text;
  diagnostics_.report(messages::branchesDiffer, conditional.keyword, name)
      .note(*(isInThen ? ifTrue : ifFalse).origin, "one branch initialises it here")
      .note(lacking.keyword, lacksElse ? "there is no 'else' to do the same" : "this one does not")
      .help(llvm::formatv("add '{0}{1} init := …', or initialise it before the 'if' and assign it "
                          "with ':=' inside",
                          lacksElse ? "else " : "", name));
}

void FlowChecker::checkLoop(const Loop& loop) {
  checkReads(loop.condition);
  llvm::SaveAndRestore inLoop(outermostLoop_, outermostLoop_ ? outermostLoop_ : &loop);
  checkStatements(loop.body);
}

void FlowChecker::checkTarget(const Expr& target, Access::Kind kind) {
  const auto* name = llvm::dyn_cast<StoreName>(&target);
  if (!name || !name->store)
    return;
  if (name->hasInit)
    initialise(*name);
  else
    check({kind, *name->store, name->range, /*writes=*/true, /*acceptsInit=*/true});
}

void FlowChecker::checkReads(const Expr* expr) {
  if (!expr)
    return;
  switch (expr->kind) {
  case Expr::Kind::IntLiteral:
  case Expr::Kind::BoolLiteral: return;
  case Expr::Kind::StoreName:
    if (const Store* store = cast<StoreName>(expr)->store)
      check({Access::Read, *store, expr->range});
    return;
  case Expr::Kind::Unary: return checkReads(cast<Unary>(expr)->operand);
  case Expr::Kind::Binary: {
    auto chain = leftChain(*cast<Binary>(expr));
    checkReads(chain.front()->left);
    for (const Binary* link : chain)
      checkReads(link->right);
    return;
  }
  case Expr::Kind::Cast: return checkReads(cast<Cast>(expr)->operand);
  case Expr::Kind::FunctionCall: return checkCall(cast<FunctionCall>(expr)->invocation, {});
  }
}

} // namespace tutti::iml
