#include "frontends/openj/checker.h"

#include "frontends/common/spelling_suggester.h"
#include "frontends/openj/builtins.h"
#include "frontends/openj/dynamic_scope.h"
#include "frontends/openj/entities.h"
#include "frontends/openj/hints.h"
#include "frontends/openj/messages.h"
#include "frontends/openj/unassigned_reads.h"

namespace tutti::openj {
namespace {

using llvm::cast;
using llvm::dyn_cast;

std::string counted(size_t count, llvm::StringRef noun) {
  return llvm::formatv("{0} {1}{2}", count, noun, count == 1 ? "" : "s");
}

/// Walks each function in the order of the text, which decides where an assignment goes.
class Checker {
public:
  /// `mentions` is null unless an editor wants the names.
  Checker(Program& program, Diagnostics& diagnostics, Mentions* mentions)
      : program_(program), diagnostics_(diagnostics), mentions_(mentions) {}

  void run() {
    for (Function& function : program_.functions)
      declare(function);
    checkMain();
    for (Function& function : program_.functions)
      checkFunction(function);
  }

private:
  // Functions

  void declare(Function& function) {
    if (function.name.text.empty())
      return;
    auto [entry, isNew] = functions_.try_emplace(function.name.text, &function);
    if (isNew)
      return;
    const Function& first = *entry->second;
    ambiguousNames_.insert(function.name.text);
    diagnostics_.report(messages::duplicateFunction, function.name.range, function.name.text)
        .note(first.name.range, "the first definition is here")
        .help(function.isNested || first.isNested ? "a nested function is global all the same"
                                                  : "");
  }

  void checkMain() {
    program_.main = functions_.lookup("main");
    if (const Function* main = program_.main) {
      if (!main->parameters.empty())
        diagnostics_
            .report(messages::mainWithParameters,
                    main->parameters.front().range.through(main->parameters.back().range))
            .help("a program gets its data with 'input'");
      return;
    }
    if (program_.skippedNames.contains("main"))
      return;
    Diagnostic& diagnostic =
        diagnostics_.report(messages::missingMain, SourceRange::at(program_.source->start()));
    SpellingSuggester suggester("main");
    for (const Function& function : program_.functions)
      suggester.consider(function.name.text);
    if (const Function* similar = functions_.lookup(suggester.best()))
      diagnostic.note(similar->name.range, "should this be 'main'?");
    else
      diagnostic.help("a program starts in 'def main() { ... }'");
  }

  void checkFunction(Function& function) {
    function_ = &function;
    function.scope = scope_ = &program_.scopes.emplace_back(Scope{&function, function.range});
    for (const Identifier& parameter : function.parameters) {
      Symbol* symbol = program_.symbolFor(parameter.text);
      if (const Variable* first = scope_->find(symbol))
        diagnostics_
            .report(messages::duplicateParameter, parameter.range, parameter.text,
                    function.name.text)
            .note(first->origin, "the first is here");
      Variable* variable = makeVariable(*symbol, parameter.range);
      variable->isParameter = true;
      function.parameterVariables.push_back(variable);
    }
    checkBody(function.body);
  }

  void checkCall(Call& call) {
    llvm::StringRef name = call.callee.text;
    call.function = functions_.lookup(name);
    call.builtin = call.function ? nullptr : findBuiltin(name);
    if (!call.function && !call.builtin)
      return reportUnknown(call.callee);
    size_t expected =
        call.builtin ? call.builtin->parameterCount : call.function->parameters.size();
    if (expected == call.arguments.size() || ambiguousNames_.contains(name) ||
        (call.function && call.function->hasBrokenHeader))
      return;
    Diagnostic& diagnostic =
        diagnostics_.report(messages::argumentCount, {call.range, call.anchor}, name,
                            counted(expected, "argument"), call.arguments.size());
    if (call.builtin)
      diagnostic.help("write '" + call.builtin->usage + "'");
    else
      diagnostic.note(call.function->name.range, "'" + name + "' is defined here");
  }

  void reportUnknown(const Identifier& callee) {
    if (program_.skippedNames.contains(callee.text) || diagnostics_.isFull())
      return;
    SpellingSuggester suggester(callee.text);
    for (const Function& function : program_.functions)
      suggester.consider(function.name.text);
    for (const Builtin& builtin : builtins())
      suggester.consider(builtin.name);
    llvm::StringRef hint = hintForFunction(callee.text);
    if (scope_->find(program_.symbolFor(callee.text)))
      hint = "a variable has this name, but no value can be called; indexing is written 'a[i]'";
    diagnostics_.report(messages::unknownFunction, callee.range, callee.text)
        .suggest(hint.empty() ? suggester.best() : "")
        .help(hint);
  }

  // Variables

  /// In the innermost scope, unless it has the name already.
  Variable* makeVariable(Symbol& symbol, SourceRange origin) {
    Variable*& variable = scope_->variables[&symbol];
    if (!variable) {
      variable = program_.arena.make<Variable>(&symbol, scope_, origin);
      symbol.variables.push_back(variable);
    }
    return variable;
  }

  /// `value` is null if it is one of several results.
  void bindTarget(Expr& target, const Expr* value) {
    if (mentions_)
      mentions_->stores.push_back({&target, value});
    if (auto* global = dyn_cast<Global>(&target)) {
      global->symbol->hasGlobal = true;
    } else if (auto* name = dyn_cast<Name>(&target)) {
      name->variable = scope_->find(name->symbol);
      if (!name->variable)
        name->variable = makeVariable(*name->symbol, name->spelt());
      function_->assignments.push_back(name->variable);
    }
  }

  /// The first clause of a `for` makes variables of the loop, whatever the outer scopes hold.
  void makeLoopVariables(const Stmt& start) {
    llvm::ArrayRef<Expr*> targets;
    if (const auto* several = dyn_cast<MultipleAssign>(&start))
      targets = several->targets;
    else if (const auto* single = dyn_cast<Assign>(cast<ExpressionStmt>(start).expr))
      targets = single->target;
    for (const Expr* target : targets)
      if (const auto* name = dyn_cast<Name>(target))
        makeVariable(*name->symbol, name->spelt());
  }

  // Statements and expressions

  void checkBody(Body body) {
    for (Stmt* statement : body)
      checkStatement(*statement);
  }

  void checkStatement(Stmt& statement) {
    switch (statement.kind) {
    case Stmt::Kind::Definition:
    case Stmt::Kind::Break: return;
    case Stmt::Kind::Expression: return checkExpressions(cast<ExpressionStmt>(statement).expr);
    case Stmt::Kind::MultipleAssign: return checkMultipleAssign(cast<MultipleAssign>(statement));
    case Stmt::Kind::Print: return checkExpressions(cast<Print>(statement).value);
    case Stmt::Kind::If:
      for (const If::Arm& arm : cast<If>(statement).arms) {
        checkExpressions(arm.condition);
        checkBody(arm.body);
      }
      return checkBody(cast<If>(statement).otherwise);
    case Stmt::Kind::Loop: return checkLoop(cast<Loop>(statement));
    case Stmt::Kind::Return: {
      llvm::ArrayRef<Expr*> values = cast<Return>(statement).values;
      function_->resultCount = std::max(function_->resultCount, values.size());
      return checkExpressions(values);
    }
    }
  }

  void checkMultipleAssign(const MultipleAssign& statement) {
    bool pairUp = statement.targets.size() == statement.values.size();
    for (auto [index, target] : llvm::enumerate(statement.targets))
      bindTarget(*target, pairUp ? statement.values[index] : nullptr);
    checkExpressions(statement.targets);
    checkExpressions(statement.values);

    const Expr& last = *statement.values.back();
    bool hasOneValue = statement.values.size() == 1;
    if (pairUp || (hasOneValue && asBareCall(last)))
      return;
    Diagnostic& diagnostic = diagnostics_.report(
        messages::unequalCounts, {statement.range, statement.equalsSign},
        counted(statement.targets.size(), "target"), counted(statement.values.size(), "value"));
    if (hasOneValue && llvm::isa<Call>(last))
      diagnostic.help("a call in parentheses is worth only its first result");
    else if (!hasOneValue && llvm::isa<Assign>(last))
      diagnostic.help("to set two variables at once, write 'i, j = 0, 10'");
  }

  void checkLoop(Loop& loop) {
    Scope* outer = scope_;
    if (loop.keyword == TokenKind::For)
      loop.scope = scope_ =
          &program_.scopes.emplace_back(Scope{function_, loop.range, outer, outer->depth + 1});
    if (loop.start) {
      makeLoopVariables(*loop.start);
      checkStatement(*loop.start);
    }
    loop.firstAssignment = function_->assignments.size();
    checkExpressions(loop.condition);
    if (loop.step)
      checkStatement(*loop.step);
    checkBody(loop.body);
    loop.assignmentCount = function_->assignments.size() - loop.firstAssignment;
    scope_ = outer;
  }

  void checkExpressions(llvm::ArrayRef<Expr*> expressions) {
    for (Expr* expr : expressions)
      if (expr)
        checkExpression(*expr);
  }

  void checkExpression(Expr& expr) {
    if (mentions_)
      mentions_->expressions.push_back(&expr);
    if (auto* assignment = dyn_cast<Assign>(&expr))
      bindTarget(*assignment->target, assignment);
    else if (auto* call = dyn_cast<Call>(&expr))
      checkCall(*call);
    forEachOperand(expr, [this](Expr& operand) { checkExpression(operand); });
  }

  Program& program_;
  Diagnostics& diagnostics_;
  Mentions* mentions_;
  llvm::StringMap<Function*> functions_;
  /// Defined twice, so that a call may have meant either.
  llvm::StringSet<> ambiguousNames_;
  Function* function_ = nullptr;
  Scope* scope_ = nullptr;
};

} // namespace

void checkProgram(Program& program, Compilation& compilation) {
  Diagnostics& diagnostics = compilation.diagnostics;
  Mentions mentions;
  Checker(program, diagnostics, compilation.names ? &mentions : nullptr).run();
  if (diagnostics.hasErrors() && !compilation.names)
    return;
  Flow flow = analyseFlow(program);
  resolveDynamicScope(flow);
  if (compilation.names)
    indexNames(program, mentions, flow, *compilation.names);
  // An error may hide an assignment or a call, which would make the warnings false.
  if (!diagnostics.hasErrors())
    warnOfUnassignedReads(program, flow, diagnostics);
}

} // namespace tutti::openj
