// Checks a program's definitions: first structs, then signatures, then code.
#include "frontends/jateste/checker.h"

#include "frontends/common/spelling_suggester.h"
#include "frontends/jateste/messages.h"
#include "frontends/jateste/types.h"
#include "ir/core/c_types.h"

namespace tutti::jateste {

void checkProgram(Program& program, Compilation& compilation) {
  Checker(program, compilation).run();
}

Checker::Checker(Program& program, Compilation& compilation)
    : CheckerBase(compilation), program_(program), compilation_(compilation),
      types_(compilation.module.types), functions_(compilation.diagnostics) {
  if (compilation.names)
    indexer_.emplace(program, compilation);
}

void Checker::run() {
  declareStructs();
  declareFunctions();
  if (indexer_)
    indexer_->declareDefinitions(functions_);

  // The top-level scope stays open, so that functions and tests find all of its variables.
  Scopes<Variable>::Scope topLevel(scopes_, program_.mainFile().source.whole());
  checkTopLevelCode();
  for (const File& file : program_.files) {
    file_ = &file;
    for (const Struct* definition : file.structs)
      for (Function* method : definition->methods)
        if (definition->type)
          checkFunction(*method);
    for (Function* function : file.functions) {
      if (!function->body || program_.isLeftOut(*function))
        continue;
      checkFunction(*function);
      if (&file == &program_.mainFile())
        checkTests(*function);
    }
  }
}

void Checker::reportRedefinition(Identifier name, Identifier other) {
  report(messages::redefinition, name.range, name.text)
      .note(other.range, "the other definition is here");
}

void Checker::declareStructs() {
  // Included files first, so that a clash is reported in the file that includes them.
  for (const File& file : llvm::reverse(program_.files))
    for (Struct* definition : file.structs) {
      auto [known, isNew] = structs_.insert({definition->name.text, {definition}});
      if (isNew)
        definition->type = types_.structNamed(definition->name.text);
      else
        reportRedefinition(definition->name, known->second.definition->name);
    }

  pendingSizes_.emplace();
  for (const File& file : program_.files)
    for (Struct* definition : file.structs)
      if (definition->type)
        defineMembers(*definition);
  breakStructCycles();

  auto sizes = *std::exchange(pendingSizes_, std::nullopt);
  for (const auto& [name, info] : structs_)
    sizes.emplace_back(info.definition->type, info.definition->name.range);
  for (auto [type, range] : sizes)
    checkSize(type, range);
}

void Checker::defineMembers(Struct& definition) {
  llvm::StringMap<Identifier> members;
  auto isNewMember = [&](Identifier name) {
    auto [other, isNew] = members.try_emplace(name.text, name);
    if (!isNew)
      reportRedefinition(name, other->second);
    return isNew;
  };

  std::vector<ir::Field> fields;
  for (Variable* field : definition.fields) {
    field->type = resolveValueType(field->typeSyntax, "a field");
    if (!field->type)
      program_.skippedNames.insert(field->name.text);
    else if (isNewMember(field->name))
      fields.push_back({field->name.text.str(), field->type});
  }
  types_.setFields(definition.type, std::move(fields));

  for (Function* method : definition.methods) {
    resolveSignature(*method);
    if (!method->name.text.empty() && isNewMember(method->name))
      structs_[definition.name.text].methods[method->name.text] = method;
  }
}

void Checker::breakStructCycles() {
  std::vector<ir::StructCycle> cycles = types_.findStructCycles();
  // Last first, so that removing a field does not move the others.
  for (auto [structType, index] : llvm::reverse(cycles)) {
    std::vector<ir::Field> fields = structType->fields().vec();
    const Variable* field =
        *llvm::find_if(structs_[structType->name()].definition->fields,
                       [&](Variable* v) { return v->name.text == fields[index].name; });
    report(messages::recursiveStruct, field->name.range, spell(structType), field->name.text)
        .help("make the field a pointer: '" + spell(field->type) + "* " + field->name.text + "'");
    program_.skippedNames.insert(field->name.text);
    fields.erase(fields.begin() + index);
    types_.setFields(structType, std::move(fields));
  }
}

void Checker::declareFunctions() {
  for (const File& file : program_.files)
    for (Function* function : file.functions) {
      if (program_.isLeftOut(*function))
        continue;
      resolveSignature(*function);
      if (function->name.text.empty())
        continue;
      if (function->isExtern)
        checkExtern(*function);
      functions_.add(*function);
      if (function->isMain() && function->body)
        program_.main = function;
    }
  functions_.checkAcrossFiles();
  if (const Function* main = program_.main; main && !main->parameters.empty())
    report(messages::mainWithParameters, main->parameters.front()->name.range)
        .help("'read_int()' reads the program's input");
}

void Checker::resolveSignature(Function& function) {
  function.result = resolve(function.resultSyntax);
  std::vector<const Type*> parameters;
  for (Variable* parameter : function.parameters)
    parameters.push_back(parameter->type = resolveValueType(parameter->typeSyntax, "a parameter"));
  if (function.result && !function.hasBrokenHeader && !llvm::is_contained(parameters, nullptr))
    function.type = types_.function(function.result, parameters);
}

void Checker::checkExtern(const Function& function) {
  if (function.isMain() || function.name.text.starts_with("tutti_"))
    report(messages::reservedExtern, function.name.range, function.name.text);
  auto reject = [this](llvm::StringRef verb, const Type* type, const TypeSyntax& syntax) {
    report(messages::notForC, syntax.range, verb, spell(type))
        .help(type->isString() ? "C's 'char *' is 'char*'"
              : arrayBehind(type)
                  ? "C takes an array as the address of its first element: 'T*', given '&a[0]'"
                  : "C knows 'int', 'double', 'char', 'bool', pointers, and structs of these");
  };
  if (function.result && !ir::isCResult(function.result))
    reject("return", function.result, *function.resultSyntax);
  for (const Variable* parameter : function.parameters)
    if (parameter->type && !ir::isCParameter(parameter->type))
      reject("take", parameter->type, *parameter->typeSyntax);
}

void Checker::checkTopLevelCode() {
  file_ = &program_.mainFile();
  bool hasCode = false;
  uint64_t totalSize = 0;
  warnOfEmptyBodies(file_->statements);
  for (Stmt* statement : file_->statements) {
    checkStatement(*statement);
    auto* declaration = llvm::dyn_cast<Declaration>(statement);
    hasCode |= !declaration && !llvm::isa<Empty>(statement);
    if (!declaration)
      continue;

    Variable& variable = declaration->variable;
    variable.isTopLevel = true;
    const FunctionTable::Entry* function = functions_.find(variable.name.text, *file_);
    if (function && !function->first->file->isLibrary)
      reportRedefinition(variable.name, function->first->name);
    uint64_t size = variable.type ? variable.type->size() : 0;
    if (totalSize <= ir::maxTypeSize && size <= ir::maxTypeSize &&
        (totalSize += size) > ir::maxTypeSize)
      report(messages::globalsTooLarge, variable.name.range, variable.name.text);
  }

  if (compilation_.goal != Goal::Program || program_.main || hasCode || diagnostics_.hasErrors())
    return;
  bool hasTests = llvm::any_of(file_->functions, [](Function* f) { return !f->tests.empty(); });
  Diagnostic& diagnostic = report(messages::nothingToRun, SourceRange::at(file_->source.start()));
  SpellingSuggester suggester("main");
  for (const Function* function : file_->functions)
    suggester.consider(function->name.text);
  if (const FunctionTable::Entry* similar = functions_.find(suggester.best(), *file_))
    diagnostic.note(similar->first->name.range, "should this be 'main'?");
  else
    diagnostic.help(hasTests ? "'tutti test' runs this file's tests"
                             : "add 'func int main() { ... }'");
}

void Checker::checkFunction(Function& function) {
  auto focus = focusOn(function.name.range);
  if (!function.body)
    return;
  context_ = {.function = &function, .lostStores = LostStores(function.parameters)};
  Scopes<Variable>::Scope scope(scopes_, function.range);
  for (Variable* parameter : function.parameters)
    declare(*parameter);
  bool reachesEnd = checkStatements(function.body->statements);
  if (context_.isIncomplete)
    return;

  context_.lostStores.report(diagnostics_);
  SourceOffset end = function.body->range.end;
  if (reachesEnd && function.type && !function.result->isVoid() && !function.isMain())
    report(messages::missingReturn, SourceRange{end - 1, end}, function.name.text);
}

void Checker::checkTests(const Function& function) {
  bool mayHaveCheck = false;
  for (const Test& test : function.tests) {
    context_ = {};
    Scopes<Variable>::Scope scope(scopes_,
                                  test.range.through((test.setUp ? test.setUp : test.body)->range));
    if (test.setUp)
      checkStatements(test.setUp->statements);
    context_.isInTest = true;
    checkStatement(*test.body);
    mayHaveCheck |= context_.hasCheck || context_.isIncomplete;
  }
  if (!mayHaveCheck && function.type && !function.isMain() && !file_->hasStrayTests)
    report(messages::untestedFunction, function.name.range, function.name.text)
        .help(function.tests.empty() ? "add 'with test { ... }' after its body"
                                     : "a check is a 'bool' expression, such as 'f(1) == 2;'");
}

} // namespace tutti::jateste
