// Runs the checks of a program in order, and checks its declarations.
#include "frontends/iml/checker.h"

#include "frontends/iml/entities.h"
#include "frontends/iml/flow/flow_checker.h"
#include "frontends/iml/flow/implied_imports.h"
#include "frontends/iml/messages.h"
#include "frontends/iml/types.h"

namespace tutti::iml {

void checkProgram(Program& program, Compilation& compilation) {
  Checker(program, compilation).run();
  if (compilation.diagnostics.isMuted())
    return;
  inferImports(program);
  checkFlow(program, compilation.diagnostics);
}

Checker::Checker(Program& program, Compilation& compilation)
    : CheckerBase(compilation), program_(program), types_(compilation.module.types) {}

void Checker::run() {
  if (names_)
    declareEntities(program_, *names_);
  declareGlobals();
  declareRoutines();
  checkStatements(program_.body);
  for (Routine& routine : program_.routines)
    if (!routine.hasBrokenHeader)
      checkRoutine(routine);
}

void Checker::declareGlobals() {
  for (auto [index, global] : llvm::enumerate(program_.globals)) {
    prepare(*global);
    global->index = index;
    if (auto [first, isNew] = globals_.try_emplace(global->name.text, global); !isNew) {
      reportRedeclared(global->name, first->second->name.range);
      global->isInDoubt = true;
    }
  }
}

void Checker::declareRoutines() {
  for (Routine& routine : program_.routines) {
    for (Store* store : routine.stores())
      prepare(*store);
    for (Import& import : routine.imports)
      import.global = globals_.lookup(import.name.text);
    if (auto [first, isNew] = routines_.try_emplace(routine.name.text, &routine); !isNew)
      reportRedeclared(routine.name, first->second->name.range);
  }
}

void Checker::prepare(Store& store) {
  store.type = typeFor(store.typeKeyword, types_);
  store.isInDoubt = program_.skippedNames.contains(store.name.text);
}

void Checker::checkRoutine(Routine& routine) {
  auto focus = focusOn(routine.name.range);
  routine_ = &routine;
  locals_ = {};
  for (Import& import : routine.imports)
    declareImport(import);
  for (Store* store : routine.stores()) {
    requireInFlow(store->name, store->modes, "parameter");
    if (!declareLocal(store->name, store)) {
      store->isInDoubt = true;
    } else if (const Store* global = globals_.lookup(store->name.text)) {
      report(messages::hidesGlobal, store->name.range, store->name.text)
          .note(global->name.range, "the global is declared here");
    }
  }
  checkStatements(routine.body);
}

void Checker::declareImport(Import& import) {
  requireInFlow(import.name, import.modes, "import");
  if (!declareLocal(import.name, findGlobal(import.name)))
    import.global = nullptr;
}

/// `store` is null for an import of nothing.
bool Checker::declareLocal(Identifier name, Store* store) {
  auto [entry, isNew] = locals_.try_emplace(name.text, Local{store, name.range});
  if (isNew)
    return true;
  // Imports are declared first, wherever they stand.
  SourceRange other = entry->second.declaration;
  if (other.begin > name.range.begin)
    std::swap(other, name.range);
  reportRedeclared(name, other);
  if (Store* first = entry->second.store)
    first->isInDoubt = true;
  return false;
}

void Checker::requireInFlow(Identifier name, const Modes& modes, llvm::StringRef what) {
  if (!routine_->isFunction || modes.flow == Flow::In)
    return;
  report(messages::functionFlow, name.range, what, modes.flow == Flow::Out ? "out" : "inout")
      .note(routine_->name.range, "'" + routine_->name.text + "' is declared as a function here")
      .help("write 'in', or make '" + routine_->name.text + "' a procedure");
}

void Checker::reportRedeclared(Identifier name, SourceRange first) {
  report(messages::redeclared, name.range, name.text).note(first, "the first declaration is here");
}

} // namespace tutti::iml
