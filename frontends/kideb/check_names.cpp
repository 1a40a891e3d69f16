// Declares names and finds what they mean. Variables and functions share one namespace.
#include "frontends/common/spelling_suggester.h"
#include "frontends/kideb/checker.h"
#include "frontends/kideb/entities.h"
#include "frontends/kideb/hints.h"
#include "frontends/kideb/messages.h"

namespace tutti::kideb {

void Checker::declare(Identifier name, Symbol symbol) {
  if (name.text.empty())
    return;
  // A user can do nothing about the library's text, only about its import.
  symbol.declaredAt = libraryImport_ ? libraryImport_->range : name.range;
  symbol.name = name.range;
  if (names_)
    addToIndex(symbol.function ? entityOf(*symbol.function) : entityOf(*symbol.variable));
  if (const Symbol* earlier = scopes_.declare(name.text, program_.arena.make<Symbol>(symbol))) {
    report(messages::redeclaration, symbol.declaredAt, name.text)
        .note(earlier->declaredAt, "it is first declared here");
    // Later uses may mean either.
    *scopes_.find(name.text) = {.declaredAt = earlier->declaredAt, .name = earlier->name};
  }
  if (auto missing = undeclared_.find(name.text); missing != undeclared_.end()) {
    bool isLibraryOwn = libraryImport_ && context_.function;
    if (!isLibraryOwn)
      missing->second->note(symbol.declaredAt, "it is declared here, but must be before its use");
    undeclared_.erase(missing);
  }
}

void Checker::addToIndex(Entity entity) {
  SourceRange name = entity.name.range;
  entity.scope = scopes_.restAfter(scopes_.extent().contains(name.begin) ? name : importInScope_);
  entity.isExported = !context_.function;
  names_->declare(std::move(entity));
}

void Checker::declareVariable(Variable& variable, Type type) {
  variable.type = type;
  variable.owner = context_.function;
  if (!libraryImport_)
    latestVariables_[variable.name.text] = variable.name.range;
  declare(variable.name, {.declaredAt = {}, .variable = &variable});
}

/// Reports a name that is not declared, and then gives null.
const Checker::Symbol* Checker::lookUp(Identifier name, bool isCalled) {
  if (const Symbol* symbol = scopes_.find(name.text)) {
    indexUse(name, symbol->name);
    return symbol;
  }
  if (lacksImport_ || program_.skippedNames.contains(name.text) ||
      undeclared_.contains(name.text) || diagnostics_.isMuted())
    return nullptr;
  Diagnostic& diagnostic = report(messages::undeclaredName, name.range, name.text);
  undeclared_[name.text] = &diagnostic;
  if (auto ended = latestVariables_.find(name.text); ended != latestVariables_.end() && !isCalled) {
    diagnostic.note(ended->second, "this variable ended with its block");
    return nullptr;
  }
  if (llvm::StringRef hint = hintForName(name.text); !hint.empty()) {
    diagnostic.help(hint);
    return nullptr;
  }
  SpellingSuggester suggester(name.text);
  scopes_.forEachName([&](llvm::StringRef candidate) { suggester.consider(candidate); });
  suggester.consider("print");
  diagnostic.suggest(suggester.best());
  if (suggester.best().empty() && !isCalled)
    diagnostic.help("declare it first, as in 'int " + name.text + ";'");
  return nullptr;
}

Variable* Checker::resolveVariable(Name& name) {
  const Symbol* symbol = lookUp(name.name, /*isCalled=*/false);
  if (!symbol)
    return nullptr;
  if (symbol->function)
    report(messages::mustBeCalled, name.name.range, name.name.text)
        .note(symbol->declaredAt, "it is declared here");
  name.variable = symbol->variable;
  if (name.variable && name.variable->owner != context_.function)
    program_.outerUses.emplace_back(context_.function, name.variable);
  return name.variable;
}

Type Checker::checkName(Name& name) {
  const Variable* variable = resolveVariable(name);
  if (!variable)
    return {};
  if (!variable->type.is(Type::Auto))
    return variable->type;
  if (brokenCount_ == 0)
    report(messages::typeNotYetKnown, name.name.range, name.name.text, "its first assignment")
        .note(variable->typeSyntax.range, "it is declared 'auto' here");
  return {};
}

void Checker::noteAssignment(Variable& variable) {
  variable.isAssigned = true;
  variable.isAssignedByInnerFunction |= variable.owner != context_.function;
  guardFacts_.addAssignment(variable);
}

} // namespace tutti::kideb
