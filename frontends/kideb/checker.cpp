// Checks a program, and the declarations of its variables and functions.
#include "frontends/kideb/checker.h"

#include "frontends/kideb/constants.h"
#include "frontends/kideb/entities.h"
#include "frontends/kideb/messages.h"

#include <llvm/Support/SaveAndRestore.h>

namespace tutti::kideb {
namespace {

/// Whether one of the function's own commands is a `return`, or may have been one.
bool mayReturn(Statements statements) {
  return llvm::any_of(statements, [](const Stmt* statement) {
    if (const auto* import = llvm::dyn_cast<Import>(statement))
      return mayReturn(import->statements);
    bool found = llvm::isa<Return, Broken>(statement);
    if (!llvm::isa<Function>(statement))
      forEachBody(*statement, [&](const Block& body) { found |= mayReturn(body.statements); });
    return found;
  });
}

} // namespace

void checkProgram(Program& program, Compilation& compilation) {
  Checker(program, compilation).run();
}

void Checker::run() {
  if (names_)
    declareBuiltIns(*names_);
  Scope topLevel(scopes_, program_.source->whole());
  checkStatements(program_.statements);
  for (auto [array, list] : assignedLists_)
    if (array->keepsFirstValue())
      checkLength(*array, *list);
  warnOfUncalledMain();
}

void Checker::warnOfUncalledMain() {
  const Symbol* main = scopes_.find("main");
  bool onlyDefines = llvm::all_of(program_.statements, [](const Stmt* statement) {
    const auto* import = llvm::dyn_cast<Import>(statement);
    return import ? import->isLibrary : llvm::isa<Function>(statement);
  });
  if (main && main->function && onlyDefines)
    report(messages::uncalledMain, main->declaredAt)
        .help("a program runs from top to bottom; add 'main();' at the end");
}

Type Checker::resolve(const TypeSyntax& syntax) {
  // The size in `f(int n, int[n] a)` is not checked, but should be renamed with `n`.
  if (const auto* size = llvm::dyn_cast_if_present<Name>(syntax.size))
    if (const Symbol* symbol = scopes_.find(size->name.text))
      indexUse(size->name, symbol->name);
  if (syntax.type.base != Type::Auto || !syntax.type.isAddress())
    return syntax.type;
  report(messages::misplacedAuto, syntax.range, "part of another type");
  return {};
}

/// `cause` is what gave the variable its type.
Type Checker::refuseVar(const Variable& variable, Type type, SourceRange cause) {
  if (type.base != Type::Var)
    return type;
  Type example = type;
  example.base = Type::Int;
  report(messages::variableOfTypeVar, cause, variable.name.text, type.text())
      .help("'var' is for parameters, results and '__tam__'; name a type such as '" +
            example.text() + "'");
  return {};
}

void Checker::checkDeclaration(Declaration& declaration) {
  Variable& variable = declaration.variable;
  const TypeSyntax& syntax = variable.typeSyntax;
  if (syntax.type.isArray() && syntax.size) {
    check(*syntax.size);
    expectType(*syntax.size, {Type::Int}, "the size of an array");
    if (std::optional<int64_t> size = constantOf(*syntax.size); size >= 0)
      constantSizes_[&variable] = *size;
  } else if (syntax.type.isArray()) {
    report(messages::missingSize, syntax.range, variable.name.text)
        .help("write it in the brackets")
        .help(declaration.value ? "or write 'auto', to take the size of its value" : "");
  }
  declareVariable(variable, refuseVar(variable, resolve(syntax), syntax.range));
  declaration.isInLoop = context_.isInLoop;
  program_.declarations.push_back(&declaration);

  if (declaration.value)
    checkValueFor(variable, *declaration.value);
  if (const List* list = overwritingList(declaration.value))
    checkLength(variable, *list);
  else if (declaration.value)
    constantSizes_.erase(&variable); // It starts with another array.
  guardFacts_.addDeclaration(declaration);
}

void Checker::checkFunction(Function& function) {
  function.isLibrary = libraryImport_ != nullptr;
  function.result = function.hasBrokenHeader ? Type() : resolve(function.resultSyntax);
  declare(function.name, {.declaredAt = {}, .function = &function});
  if (!function.body)
    return;
  if (function.result.is(Type::Auto) && !mayReturn(function.body->statements))
    function.result = {Type::Int};

  Scope scope(scopes_, function.range);
  llvm::SaveAndRestore inFunction(context_, Context{&function});
  for (Variable* parameter : function.parameters) {
    Type type = resolve(parameter->typeSyntax);
    if (type.is(Type::Auto)) {
      report(messages::misplacedAuto, parameter->typeSyntax.range, "the type of a parameter")
          .help("a parameter of type 'var' takes any value");
      type = {};
    }
    parameter->isParameter = true;
    declareVariable(*parameter, type);
  }

  size_t brokenBefore = brokenCount_;
  bool reachesEnd = checkStatements(function.body->statements);
  SourceOffset end = function.body->range.end;
  if (reachesEnd && brokenCount_ == brokenBefore && !function.hasBrokenHeader)
    report(messages::missingReturn, SourceRange{end - 1, end}, function.name.text);
  if (function.result.is(Type::Auto))
    function.result = {};
  guardFacts_.addFunction(function);
}

} // namespace tutti::kideb
