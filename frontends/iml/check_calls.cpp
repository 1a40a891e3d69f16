// Checks calls, and their arguments against the parameters' types and modes.
#include "frontends/common/spelling_suggester.h"
#include "frontends/iml/checker.h"
#include "frontends/iml/hints.h"
#include "frontends/iml/messages.h"
#include "frontends/iml/types.h"

#include <llvm/ADT/SmallPtrSet.h>

namespace tutti::iml {

const ir::Type* Checker::checkFunctionCall(FunctionCall& call) {
  Invocation& invocation = call.invocation;
  const Routine* named = routines_.lookup(invocation.name.text);
  std::optional<TokenKind> conversion = conversionNamed(invocation.name.text);
  if (named || !conversion) {
    checkInvocation(invocation, /*wantsFunction=*/true);
    return named && named->result ? named->result->type : nullptr;
  }
  indexUseOfBuiltIn(invocation.name);
  const Type* target = typeFor(*conversion, types_);
  if (checkArgumentCount(invocation, 1, nullptr))
    return checkCast(call, target, *invocation.arguments.front());
  checkLooseArguments(invocation);
  return target;
}

void Checker::checkProcedureCall(ProcedureCall& call) {
  checkInvocation(call.invocation, /*wantsFunction=*/false);
  const Routine* callee = call.invocation.routine;
  llvm::SmallPtrSet<const Store*, 8> outImports;
  if (callee && !call.initialised.empty())
    for (const Import& import : callee->imports)
      if (import.modes.flow == Flow::Out)
        outImports.insert(import.global);

  for (StoreName* name : call.initialised) {
    name->store = findGlobal(name->name);
    if (!name->store)
      continue;
    if (outImports.contains(name->store)) {
      recordGlobalUse(*name, /*writes=*/true);
      continue;
    }
    name->store->isInDoubt = true;
    if (callee)
      report(messages::notAnOutImport, name->range, name->name.text, callee->name.text)
          .note(callee->name.range, "'" + callee->name.text + "' is declared here")
          .help("take it off this list, or import it there with 'global out " + name->name.text +
                "'");
  }
}

void Checker::checkInvocation(Invocation& invocation, bool wantsFunction) {
  Routine* callee = findRoutine(invocation.name, wantsFunction);
  if (!callee || callee->hasBrokenHeader ||
      !checkArgumentCount(invocation, callee->parameters.size(), callee))
    return checkLooseArguments(invocation);
  invocation.routine = callee;
  if (routine_)
    routine_->callees.push_back(callee);
  for (auto [argument, parameter] : llvm::zip(invocation.arguments, callee->parameters))
    checkArgument(*argument, *parameter);
}

Routine* Checker::findRoutine(Identifier name, bool wantsFunction) {
  Routine* routine = routines_.lookup(name.text);
  if (routine)
    indexUse(name, routine->name.range);
  if (routine && (routine->isFunction == wantsFunction || routine->hasBrokenHeader))
    return routine;
  if (routine || conversionNamed(name.text)) {
    Diagnostic& diagnostic =
        report(wantsFunction ? messages::procedureAsValue : messages::callOfFunction, name.range,
               name.text);
    if (routine)
      diagnostic.note(routine->name.range, "'" + name.text + "' is declared here");
    diagnostic.help(wantsFunction ? "run it as a command: 'call " + name.text + "(…)'"
                                  : "use its value: 'x := " + name.text + "(…)'");
    return nullptr;
  }
  if (program_.skippedNames.contains(name.text) || diagnostics_.isMuted())
    return nullptr;

  llvm::StringRef hint = hintForCommand(name.text);
  SpellingSuggester suggester(name.text);
  for (const Routine& candidate : program_.routines)
    suggester.consider(candidate.name.text);
  if (wantsFunction && hint.empty())
    for (const auto& conversion : conversions)
      suggester.consider(conversion.first);
  report(messages::unknownRoutine, name.range, wantsFunction ? "function" : "procedure", name.text)
      .suggest(suggester.best())
      .help(hint);
  return nullptr;
}

bool Checker::checkArgumentCount(const Invocation& invocation, size_t count,
                                 const Routine* callee) {
  if (invocation.arguments.size() == count)
    return true;
  Diagnostic& diagnostic =
      report(messages::argumentCount, invocation.name.range, invocation.name.text,
             counted(count, "argument"), invocation.arguments.size());
  if (callee)
    diagnostic.note(callee->name.range, "'" + callee->name.text + "' is declared here");
  return false;
}

void Checker::checkArgument(Expr& argument, const Store& parameter) {
  const Modes& modes = parameter.modes;
  bool needsStore = modes.isRef || parameter.flowsOut();
  auto noteParameter = [&](Diagnostic& diagnostic) -> Diagnostic& {
    return diagnostic.note(parameter.name.range,
                           "the parameter '" + parameter.name.text + "' is '" + modes.text() + "'");
  };

  auto* name = llvm::dyn_cast<StoreName>(&argument);
  if (name && name->hasInit && !parameter.acceptsInit()) {
    if (!checkStoreName(*name, /*writes=*/false))
      return;
    name->store->isInDoubt = true;
    noteParameter(report(messages::misplacedInit, name->range, name->name.text))
        .help("initialise '" + name->name.text + "' before the call, or make the parameter 'out'");
    return;
  }
  if (!(name ? checkStoreName(*name, parameter.flowsOut()) : checkValue(argument)))
    return;
  if (!needsStore)
    return checkFits(argument, parameter);

  if (!name) {
    noteParameter(report(messages::notAStore, argument.range,
                         "the argument for '" + parameter.name.text.str() + "'"))
        .help("put the value in a store and pass that, or make the parameter 'in copy'");
    return;
  }
  bool mayBeWider = modes.flow == Flow::Out && !modes.isRef;
  if (mayBeWider ? widensTo(parameter.type, name->type) : parameter.type == name->type)
    return;
  noteParameter(report(messages::storeArgumentType, name->range, modes.text(), parameter.name.text,
                       nameOf(parameter.type), name->name.text, nameOf(name->type)))
      .help("declare '" + name->name.text + "' as " + nameOf(parameter.type) +
            ", or pass another store");
}

/// Where there are no parameters to say whether a store is read or initialised.
void Checker::checkLooseArguments(const Invocation& invocation) {
  for (Expr* argument : invocation.arguments) {
    auto* name = llvm::dyn_cast<StoreName>(argument);
    if (!name)
      checkValue(*argument);
    else if (checkStoreName(*name, /*writes=*/false))
      name->store->isInDoubt = true;
  }
}

} // namespace tutti::iml
