// Finds what names mean. Variables and functions each have a namespace of their own.
#include "frontends/common/spelling_suggester.h"
#include "frontends/jypa/checker.h"
#include "frontends/jypa/entities.h"
#include "frontends/jypa/hints.h"
#include "frontends/jypa/messages.h"

namespace tutti::jypa {
namespace {

/// Of `owner`'s variables with that name, the last one declared before it, or else the next.
const Variable* findNearest(const Program& program, const Function* owner, Identifier name) {
  const Variable* nearest = nullptr;
  for (const Variable* variable : program.variables)
    if (variable->owner == owner && variable->name.text == name.text &&
        (!nearest || variable->name.range.begin < name.range.begin))
      nearest = variable;
  return nearest;
}

} // namespace

void Checker::declare(Variable& variable, Entity::Kind kind) {
  if (names_)
    names_->declare(entityOf(variable, kind, scopes_.restAfter(variable.name.range)));
  const Variable* other = scopes_.find(variable.name.text);
  if (other && other->owner == function_)
    report(messages::redeclaredVariable, variable.name.range, variable.name.text)
        .note(other->name.range, "that declaration is here, and is still visible");
  scopes_.declare(variable.name.text, &variable);
}

void Checker::define(Function& function) {
  Identifier name = function.name;
  if (name.text.empty())
    return;
  if (names_)
    names_->declare(entityOf(function, name.range.through(program_.source->whole())));
  if (findBuiltin(name.text)) {
    report(messages::redefinedBuiltin, name.range, name.text);
  } else if (const Function* other = functions_.lookup(name.text)) {
    report(messages::redefinedFunction, name.range, name.text)
        .note(other->name.range, "that definition is here");
  } else {
    functions_[name.text] = &function;
    return;
  }
  redefinedNames_.insert(name.text);
}

Type Checker::resolveName(Name& name) {
  Variable* variable = scopes_.find(name.name.text);
  if (variable && variable->owner == function_) {
    name.variable = variable;
    indexUse(name.name, variable->name.range);
    return variable->type;
  }
  if (isFirstComplaintOf(name.name))
    reportUndeclared(name.name);
  return Type::Unknown;
}

void Checker::resolveCallee(Call& call) {
  if (redefinedNames_.contains(call.callee.text))
    return;
  call.function = functions_.lookup(call.callee.text);
  call.builtin = call.function ? nullptr : findBuiltin(call.callee.text);
  if (call.function)
    indexUse(call.callee, call.function->name.range);
  else
    indexUseOfBuiltIn(call.callee);
  program_.hasRecursion |= call.function && openFunctions_.contains(call.function);
  if (!call.function && !call.builtin && isFirstComplaintOf(call.callee))
    reportUndefined(call.callee);
}

bool Checker::isFirstComplaintOf(Identifier name) {
  return !diagnostics_.isMuted() && !program_.skippedNames.contains(name.text) &&
         missingNames_.emplace(function_, name.text).second;
}

void Checker::reportUndeclared(Identifier name) {
  const Variable* own = findNearest(program_, function_, name);
  const Variable* outer = scopes_.find(name.text);
  if (!outer && !own)
    outer = findNearest(program_, nullptr, name);
  if (outer) {
    report(messages::outerVariable, name.range, function_->name.text, name.text)
        .note(outer->name.range, outer->owner ? "it belongs to '" + outer->owner->name.text + "'"
                                              : llvm::Twine("it is a top-level variable"))
        .help("a function sees only its parameters and its own variables; pass it as an argument");
    return;
  }

  Diagnostic& diagnostic = report(messages::undeclaredVariable, name.range, name.text);
  if (own) {
    diagnostic.note(own->name.range, "a variable lasts from the end of its declaration, which is "
                                     "here, to the end of its block or loop");
  } else if (functions_.contains(name.text) || findBuiltin(name.text)) {
    diagnostic.help("it is a function; call it with '" + name.text + "(…)'");
  } else if (llvm::StringRef hint = hintForName(name.text); !hint.empty()) {
    diagnostic.help(hint);
  } else {
    SpellingSuggester suggester(name.text);
    scopes_.forEachName([&](llvm::StringRef candidate) {
      if (scopes_.find(candidate)->owner == function_)
        suggester.consider(candidate);
    });
    for (TokenKind word : {TokenKind::True, TokenKind::False, TokenKind::Null})
      suggester.consider(spelling(word));
    diagnostic.suggest(suggester.best());
    if (suggester.best().empty())
      diagnostic.help("a declaration starts with a type, as in 'Integer " + name.text + " = 0;'");
  }
}

void Checker::reportUndefined(Identifier name) {
  auto later = llvm::find_if(program_.functions, [&](const Function* function) {
    return function->name.text == name.text;
  });
  if (later != program_.functions.end()) {
    report(messages::calledBeforeDefinition, name.range, name.text)
        .note((*later)->name.range, "move this definition above the call");
    return;
  }

  Diagnostic& diagnostic = report(messages::undefinedFunction, name.range, name.text);
  if (const Variable* variable = scopes_.find(name.text)) {
    diagnostic.note(variable->name.range, "that is the name of this variable");
  } else if (llvm::StringRef hint = hintForName(name.text); !hint.empty()) {
    diagnostic.help(hint);
  } else {
    SpellingSuggester suggester(name.text);
    for (const Function* function : program_.functions)
      if (functions_.contains(function->name.text))
        suggester.consider(function->name.text);
    for (const BuiltinInfo& builtin : builtins())
      suggester.consider(builtin.name);
    diagnostic.suggest(suggester.best());
  }
}

} // namespace tutti::jypa
