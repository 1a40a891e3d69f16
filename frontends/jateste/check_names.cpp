// Finds what names mean. From the inside out: local variables, the members of a method's struct,
// top-level variables and functions, built-ins.
#include "frontends/common/spelling_suggester.h"
#include "frontends/jateste/checker.h"
#include "frontends/jateste/hints.h"
#include "frontends/jateste/messages.h"
#include "frontends/jateste/types.h"

namespace tutti::jateste {
namespace {

const Variable* findTopLevelVariable(const File& file, llvm::StringRef name) {
  for (const Stmt* statement : file.statements)
    if (const auto* declaration = llvm::dyn_cast<Declaration>(statement);
        declaration && declaration->variable.name.text == name)
      return &declaration->variable;
  return nullptr;
}

void considerMembers(const Struct& definition, SpellingSuggester& suggester) {
  for (const Variable* field : definition.fields)
    suggester.consider(field->name.text);
  for (const Function* method : definition.methods)
    suggester.consider(method->name.text);
}

} // namespace

void Checker::declare(Variable& variable) {
  context_.variables.push_back(&variable);
  if (const Variable* other = scopes_.declare(variable.name.text, &variable))
    reportRedefinition(variable.name, other->name);
}

void Checker::resolveName(Name& name, bool isCalled) {
  llvm::StringRef text = name.name.text;
  Variable* variable = scopes_.find(text);
  if (variable && !variable->isTopLevel) {
    useVariable(name, *variable);
    context_.lostStores.noteUse(*variable, name);
  } else if (resolveMemberOfThis(name)) {
    if (indexer_)
      indexer_->useMember(name.name, *context_.function->owner);
  } else if (variable && file_ == &program_.mainFile()) {
    useTopLevelVariable(name, *variable);
  } else if (const FunctionTable::Entry* entry = functions_.find(text, *file_)) {
    useFunction(name, *entry);
  } else if (std::optional<Builtin> builtin = findBuiltin(text)) {
    name.meaning = *builtin;
    indexUseOfBuiltIn(name.name);
  } else {
    reportUndeclared(name.name, isCalled);
  }
}

bool Checker::resolveMemberOfThis(Name& name) {
  const Struct* owner = context_.function ? context_.function->owner : nullptr;
  if (!owner)
    return false;
  if (std::optional<unsigned> index = owner->type->findField(name.name.text))
    name.meaning = FieldOfThis{*index};
  else if (Function* method = structs_[owner->name.text].methods.lookup(name.name.text))
    name.meaning = method;
  return !std::holds_alternative<std::monostate>(name.meaning);
}

void Checker::useVariable(Name& name, Variable& variable) {
  name.meaning = &variable;
  indexUse(name.name, variable.name.range);
}

void Checker::useTopLevelVariable(Name& name, Variable& variable) {
  useVariable(name, variable);
  if (!context_.function)
    return;
  variable.isNamedByFunction = true;
  if (!compilation_.allowGlobals && context_.reportedNames.insert(name.name.text).second)
    report(messages::topLevelVariableInFunction, name.name.range, name.name.text)
        .note(variable.name.range, "it is declared here")
        .help("pass it as an argument, or compile with --allow-globals");
}

void Checker::useFunction(Name& name, const FunctionTable::Entry& entry) {
  const Function& first = *entry.first;
  SourceRange use = name.name.range;
  if (first.file == file_ && use.begin < first.name.range.begin &&
      warnedOfOrder_.insert(&first).second)
    report(messages::usedBeforeDeclaration, use, first.name.text)
        .note(first.name.range, "move this up, or declare it first: its header followed by ';'");

  Function* definition = functions_.definitionOf(entry);
  indexUse(name.name, (definition ? *definition : first).name.range);
  if (definition)
    name.meaning = definition;
  else if (!first.hasBrokenHeader && context_.reportedNames.insert(first.name.text).second)
    report(messages::neverDefined, use, first.name.text)
        .note(first.name.range, "it is declared here");
}

void Checker::reportUndeclared(Identifier name, bool isCalled) {
  if (diagnostics_.isMuted() || program_.skippedNames.contains(name.text) ||
      !context_.reportedNames.insert(name.text).second)
    return;
  const FunctionTable::Entry* elsewhere = functions_.findAnywhere(name.text);
  if (elsewhere && elsewhere->isPrivate) {
    report(messages::privateFunction, name.range, name.text)
        .note(elsewhere->first->name.range, "it is defined here");
    return;
  }

  Diagnostic& diagnostic = report(messages::undeclaredName, name.range, name.text);
  if (noteDeclarationOutOfReach(name.text, diagnostic))
    return;
  if (structs_.contains(name.text))
    diagnostic.help("the type is written 'struct " + name.text + "'");
  else if (llvm::StringRef hint = hintForName(name.text); !hint.empty())
    diagnostic.help(hint);
  else if (llvm::StringRef meant = closestVisibleName(name.text); !meant.empty())
    diagnostic.suggest(meant);
  else if (!isCalled && context_.isInTest)
    diagnostic.help("a test sees its own variables, and those of the 'using' block right after it");
  else if (!isCalled)
    diagnostic.help("a variable is declared with its type before it is used, as in 'int " +
                    name.text + " = 0;'");
}

/// Points at something of that name which cannot be seen from here. Returns false if there is none.
bool Checker::noteDeclarationOutOfReach(llvm::StringRef name, Diagnostic& diagnostic) {
  auto note = [&](Identifier declared, llvm::StringRef text) {
    diagnostic.note(declared.range, text);
    return true;
  };
  if (const FunctionTable::Entry* function = functions_.findAnywhere(name))
    return note(function->first->name, "it is in this file, which needs to be included");
  for (const Variable* variable : llvm::reverse(context_.variables))
    if (variable->name.text == name)
      return note(variable->name, "this variable ended with its block or loop");
  for (const File& file : program_.files)
    if (const Variable* variable = findTopLevelVariable(file, name))
      return note(variable->name,
                  &file == &program_.mainFile() && &file == file_
                      ? "a variable can be used only after its declaration, which is here"
                      : "top-level variables are not shared between files");
  for (const auto& [structName, info] : structs_)
    if (const Function* method = info.methods.lookup(name))
      return note(method->name, "this method is called on a struct, with '.' or '->'");
  return false;
}

llvm::StringRef Checker::closestVisibleName(llvm::StringRef name) {
  SpellingSuggester suggester(name);
  auto consider = [&](llvm::StringRef candidate) { suggester.consider(candidate); };
  scopes_.forEachName(consider);
  if (context_.function && context_.function->owner)
    considerMembers(*context_.function->owner, suggester);
  functions_.forEachVisibleName(*file_, consider);
  for (const BuiltinInfo& builtin : builtins())
    consider(builtin.name);
  for (llvm::StringRef keyword :
       {"true", "false", "NULL", "break", "continue", "return", "assert", "free"})
    consider(keyword);
  return suggester.best();
}

/// The type of a resolved name that is used as a value.
const ir::Type* Checker::typeOfName(Name& name) {
  if (Variable** variable = std::get_if<Variable*>(&name.meaning)) {
    name.isPlace = true;
    return (*variable)->type;
  }
  if (const auto* field = std::get_if<FieldOfThis>(&name.meaning)) {
    name.isPlace = true;
    return context_.function->owner->type->fields()[field->index].type;
  }
  Function** function = std::get_if<Function*>(&name.meaning);
  if (function && !(*function)->owner)
    return (*function)->type;
  if (!std::holds_alternative<std::monostate>(name.meaning))
    report(messages::mustBeCalled, name.range, function ? "method" : "built-in", name.name.text)
        .help("write '" + name.name.text + "(...)'");
  return nullptr;
}

/// Checks what stands before `.` or `->`, and returns the struct whose member is meant.
const ir::Type* Checker::checkReceiver(Member& member) {
  const Type* base = checkValue(*member.base);
  if (!base)
    return nullptr;
  bool isPointer = base->isPointerTo(ir::TypeKind::Struct);
  if (!isPointer && !base->isStruct()) {
    report(messages::unknownMember, {member.range, member.name.range.begin}, spell(base),
           member.name.text)
        .help(arrayBehind(base) || base->isString() ? hintForMember(member.name.text) : "");
    return nullptr;
  }
  if (isPointer != member.isArrow) {
    const char* right = isPointer ? "->" : ".";
    report(messages::wrongMemberOperator, highlight(member), spell(base), right).replacement =
        right;
    member.isArrow = isPointer;
  }
  const Type* owner = isPointer ? base->pointee() : base;
  if (indexer_)
    indexer_->useMember(member.name, *structs_[owner->name()].definition);
  return owner;
}

const ir::Type* Checker::typeOfField(Member& member, const Type* structType) {
  if (!structType)
    return nullptr;
  Identifier name = member.name;
  if (std::optional<unsigned> index = structType->findField(name.text)) {
    member.fieldIndex = *index;
    member.isPlace = member.isArrow || member.base->isPlace;
    return structType->fields()[*index].type;
  }

  const StructInfo& info = structs_[structType->name()];
  if (info.methods.contains(name.text)) {
    report(messages::mustBeCalled, name.range, "method", name.text)
        .help("write '" + name.text + "(...)'");
  } else if (!program_.skippedNames.contains(name.text)) {
    SpellingSuggester suggester(name.text);
    considerMembers(*info.definition, suggester);
    report(messages::unknownMember, name.range, spell(structType), name.text)
        .suggest(suggester.best())
        .note(info.definition->name.range, "the struct is defined here");
  }
  return nullptr;
}

void Checker::takeAddress(const Expr& place) {
  if (const Name* name = enclosingName(place))
    std::get<Variable*>(name->meaning)->isAddressTaken = true;
}

} // namespace tutti::jateste
