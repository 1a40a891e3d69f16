// Finds the store that a name means, and notes which globals each routine uses.
#include "frontends/common/spelling_suggester.h"
#include "frontends/iml/checker.h"
#include "frontends/iml/messages.h"

namespace tutti::iml {

Store* Checker::findStore(Identifier name) {
  if (auto local = locals_.find(name.text); local != locals_.end())
    return noteUse(name, local->second.store);
  Store* global = globals_.lookup(name.text);
  if (!global)
    reportUnknownStore(name);
  return noteUse(name, global);
}

Store* Checker::findGlobal(Identifier name) {
  Store* global = globals_.lookup(name.text);
  if (global || program_.skippedNames.contains(name.text) || diagnostics_.isMuted())
    return noteUse(name, global);
  SpellingSuggester suggester(name.text);
  for (const Store* candidate : program_.globals)
    suggester.consider(candidate->name.text);
  report(messages::unknownGlobal, name.range, name.text)
      .suggest(suggester.best())
      .help(routines_.contains(name.text) ? "a routine needs no import" : "");
  doubt(suggester.best());
  return nullptr;
}

/// Returns the store, which may be null.
Store* Checker::noteUse(Identifier name, Store* store) {
  if (store)
    indexUse(name, store->name.range);
  return store;
}

void Checker::reportUnknownStore(Identifier name) {
  // One error for each name is enough.
  if (diagnostics_.isMuted() || !program_.skippedNames.insert(name.text).second)
    return;
  Diagnostic& diagnostic = report(messages::unknownStore, name.range, name.text);
  if (const Routine* routine = routines_.lookup(name.text)) {
    diagnostic.note(routine->name.range, "this routine has that name");
    if (routine == routine_ && routine->result) {
      diagnostic.help("its result is the store '" + routine->result->name.text + "'");
      doubt(routine->result->name.text);
    } else {
      diagnostic.help("a call needs parentheses: '" + name.text + "(…)'");
    }
    return;
  }
  SpellingSuggester suggester(name.text);
  for (const Store* candidate : routine_ ? routine_->stores() : std::vector<Store*>())
    suggester.consider(candidate->name.text);
  for (const Store* candidate : program_.globals)
    suggester.consider(candidate->name.text);
  suggester.consider("true");
  suggester.consider("false");
  diagnostic.suggest(suggester.best());
  if (suggester.best().empty())
    diagnostic.help(llvm::formatv("declare it in the {0} section, as in 'var {1}:int32'",
                                  routine_ ? "routine's 'local'" : "program's 'global'",
                                  name.text));
  doubt(suggester.best());
}

/// For a store that was probably meant by a misspelt name, which may have initialised it.
void Checker::doubt(llvm::StringRef name) {
  for (Store* store : {locals_.lookup(name).store, globals_.lookup(name)})
    if (store)
      store->isInDoubt = true;
}

void Checker::recordGlobalUse(const StoreName& name, bool writes) {
  Store& store = *name.store;
  if (!routine_ || !store.isGlobal())
    return;
  store.isUsedByRoutine = true;
  routine_->globalUses.push_back({&store, name.range, writes});

  auto local = locals_.find(name.name.text);
  bool isImported = local != locals_.end() && local->second.store == &store;
  if (!name.hasInit || !writes || isImported || std::exchange(store.isInDoubt, true))
    return;
  llvm::StringRef routine = routine_->name.text;
  report(messages::initWithoutImport, name.range, routine, name.name.text)
      .note(routine_->name.range, "'" + routine + "' is declared here")
      .help(routine_->isFunction
                ? "only a procedure can do that; initialise it before the call"
                : llvm::formatv("add 'global out {0}' after its parameters, and call it as "
                                "'call {1}(…) init {0}'",
                                name.name.text, routine)
                      .str());
}

} // namespace tutti::iml
