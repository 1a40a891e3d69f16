// Lowers variables and dynamic scope. Every variable is a slot, and no read searches:
//
// - A variable starts as a copy of what its name meant just before. Nothing can change that while
//   the variable hides it, since writing never goes past the innermost variable of a name.
// - Callees see a shared variable through its name's cell, which is one global. Each assignment
//   also writes the cell, and the end of the scope puts back what was there ("shallow binding").
//   Functions in between do nothing, so the code stays linear in the size of the program.
// - `@name` can change at any time, so it is never copied. A flag says when to read it.
#include "frontends/openj/lowering.h"

namespace tutti::openj {

void FunctionLowering::lowerScope(const Scope& scope, Action contents) {
  std::vector<std::pair<const Symbol*, Binding>> savedCells;
  for (auto [symbol, variable] : scope.variables) {
    makeVariable(*variable);
    if (variable->isShared)
      savedCells.emplace_back(symbol, load(cellOf(*symbol)));
  }
  if (savedCells.empty())
    return contents();

  auto restoreCells = [&] {
    builder_.at(builder_.location().asImplicit());
    for (auto [symbol, binding] : savedCells)
      store(cellOf(*symbol), binding);
  };
  exits_.push_back(builder_.makeBlock());
  contents();
  ir::Block* after = builder_.isTerminated() ? nullptr : builder_.makeBlock();
  builder_.jump(after);

  builder_.continueIn(exits_.back());
  exits_.pop_back();
  restoreCells();
  leaveFunction(builder_.load(resultSlot_));

  if (after) {
    builder_.continueIn(after);
    restoreCells();
  }
}

void FunctionLowering::leaveFunction(Value* result) {
  if (exits_.empty())
    return builder_.returnValue(result);
  builder_.store(resultSlot_, result);
  builder_.jump(exits_.back());
}

void FunctionLowering::makeVariable(const Variable& variable) {
  const Symbol& symbol = *variable.symbol;
  ir::Location origin = sources_.locate(variable.origin.begin);
  Binding addresses{builder_.slot(types_.dynamic(), symbol.text),
                    symbol.hasGlobal ? builder_.slot(types_.boolean()) : nullptr};
  addresses_[&variable] = addresses;
  if (const Variable* hidden = variable.hidden(); hidden || symbol.isShared)
    store(addresses, visibleBinding(symbol, hidden));
  // The scope's first variables are the parameters.
  size_t described = builder_.function().source.variables.size();
  describe({symbol.text.str(), origin, {types_.dynamic()}, described < function_.parameters.size()},
           addresses.value);
}

FunctionLowering::Binding FunctionLowering::load(Binding addresses) {
  return {builder_.load(addresses.value),
          addresses.isAssigned ? builder_.load(addresses.isAssigned) : nullptr};
}

void FunctionLowering::store(Binding addresses, Binding binding) {
  builder_.store(addresses.value, binding.value);
  if (addresses.isAssigned)
    builder_.store(addresses.isAssigned, binding.isAssigned);
}

FunctionLowering::Binding FunctionLowering::cellOf(const Symbol& symbol) {
  ProgramLowering::Globals globals = shared_.globalsFor(symbol);
  return {builder_.addressOf(globals.cell),
          globals.cellIsAssigned ? builder_.addressOf(globals.cellIsAssigned) : nullptr};
}

/// Without a variable in this call, the symbol must be shared.
FunctionLowering::Binding FunctionLowering::visibleBinding(const Symbol& symbol,
                                                           const Variable* innermost) {
  return load(innermost ? addresses_.lookup(innermost) : cellOf(symbol));
}

ir::Value* FunctionLowering::readName(const Name& name) {
  const Symbol& symbol = *name.symbol;
  if (name.assigned == Assigned::No && !name.mayInherit)
    return readGlobal(symbol);
  Binding binding = visibleBinding(symbol, name.variable);
  if (name.assigned == Assigned::Yes || !symbol.hasGlobal)
    return binding.value;
  return lowerChoice(
      binding.isAssigned, [&] { return binding.value; }, [&] { return readGlobal(symbol); });
}

ir::Value* FunctionLowering::readGlobal(const Symbol& symbol) {
  ir::Global* global = shared_.globalsFor(symbol).global;
  return global ? builder_.load(builder_.addressOf(global)) : nil();
}

void FunctionLowering::writeVariable(const Variable& variable, Value* value) {
  Binding binding{value, variable.symbol->hasGlobal ? builder_.boolean(true) : nullptr};
  store(addresses_.lookup(&variable), binding);
  if (variable.isShared)
    store(cellOf(*variable.symbol), binding);
}

} // namespace tutti::openj
