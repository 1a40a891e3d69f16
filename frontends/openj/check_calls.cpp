// Finds the function of each call, and counts its arguments.
#include "frontends/common/spelling_suggester.h"
#include "frontends/openj/builtins.h"
#include "frontends/openj/checker.h"
#include "frontends/openj/hints.h"
#include "frontends/openj/messages.h"

namespace tutti::openj {

void Checker::checkCall(Call& call) {
  llvm::StringRef name = call.callee.text;
  call.function = functions_.lookup(name);
  call.builtin = call.function ? nullptr : findBuiltin(name);
  if (!call.function && !call.builtin)
    return reportUnknown(call.callee);
  size_t expected = call.builtin ? call.builtin->parameterCount : call.function->parameters.size();
  if (expected == call.arguments.size() || ambiguousNames_.contains(name) ||
      (call.function && call.function->hasBrokenHeader))
    return;
  Diagnostic& diagnostic = report(messages::argumentCount, highlight(call), name,
                                  counted(expected, "argument"), call.arguments.size());
  if (call.builtin)
    diagnostic.help("write '" + call.builtin->usage + "'");
  else
    diagnostic.note(call.function->name.range, "'" + name + "' is defined here");
}

void Checker::reportUnknown(const Identifier& callee) {
  if (program_.skippedNames.contains(callee.text) || diagnostics_.isMuted())
    return;
  SpellingSuggester suggester(callee.text);
  for (const Function& function : program_.functions)
    suggester.consider(function.name.text);
  for (const Builtin& builtin : builtins())
    suggester.consider(builtin.name);
  llvm::StringRef hint = hintForFunction(callee.text);
  if (scope_->find(program_.symbolFor(callee.text)))
    hint = "a variable has this name, but no value can be called; indexing is written 'a[i]'";
  report(messages::unknownFunction, callee.range, callee.text)
      .helpOrSuggest(hint, suggester.best());
}

} // namespace tutti::openj
