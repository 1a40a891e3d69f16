// Lowers a program's definitions, and makes its entry or its exports.
#include "frontends/jateste/lowering.h"

#include "frontends/jateste/types.h"
#include "ir/core/c_types.h"

namespace tutti::jateste {

static bool exchangesPointersWithC(const Function* function) {
  return function->isExtern &&
         (ir::mayLeadToSharedBlock(function->result) ||
          llvm::any_of(function->type->parameters(), ir::mayLeadToSharedBlock));
}

void lowerProgram(const Program& program, Compilation& compilation) {
  ProgramLowering(program, compilation).run();
}

void ProgramLowering::run() {
  ir::TypeTable& types = module().types;
  for (const ir::Type* type : {types.i32(), types.u8(), types.f64(), types.string()})
    module().source.typeNames[type] = spell(type);
  declareGlobals();
  std::vector<const Function*> functions = definitions();
  // A block that crosses into C may come to the `free` of another library, or of the program.
  mayFreeBlocks_ = program_.usesFree || compilation_.goal == Goal::Library ||
                   llvm::any_of(functions, exchangesPointersWithC);
  for (const Function* function : functions)
    declare(*function);
  for (const Function* function : functions) {
    if (function->isExtern)
      lowerExtern(*function);
    else
      FunctionLowering(*this, *functionFor(function)).lowerBody(*function);
  }
  switch (compilation_.goal) {
  case Goal::Program: return lowerEntry();
  case Goal::Tests: return lowerTests();
  case Goal::Library: return lowerLibrary();
  case Goal::Check: llvm_unreachable("what is only checked is not lowered");
  }
}

std::vector<const Function*> ProgramLowering::definitions() const {
  std::vector<const Function*> found;
  for (const File& file : program_.files) {
    for (const Struct* definition : file.structs)
      llvm::append_range(found, definition->methods);
    for (const Function* function : file.functions)
      if (function->isDefined() && !program_.isLeftOut(*function))
        found.push_back(function);
  }
  return found;
}

void ProgramLowering::declare(const Function& function) {
  std::string name = function.name.text.str();
  std::vector<const ir::Type*> parameters = function.type->parameters().vec();
  if (const Struct* owner = function.owner) {
    name = owner->name.text.str() + "." + name;
    parameters.insert(parameters.begin(), module().types.pointerTo(owner->type));
  }
  functions_[&function] = module().addFunction(
      name, module().types.function(function.result, parameters), locate(function.name));
  functions_[&function]->isMeasured = function.body && !function.file->isLibrary;
}

// A program's other top-level variables belong to its entry, where they are as fast as any local.
void ProgramLowering::declareGlobals() {
  for (const Stmt* statement : program_.mainFile().statements) {
    const auto* declaration = llvm::dyn_cast<Declaration>(statement);
    const Variable* variable = declaration ? &declaration->variable : nullptr;
    if (!variable || (!variable->isNamedByFunction && compilation_.goal == Goal::Program))
      continue;
    globals_[variable] = module().addGlobal(variable->name.text, variable->type);
    describeGlobal(inSource(*variable), globalFor(variable));
  }
}

ir::SourceVariable ProgramLowering::inSource(const Variable& variable, bool isParameter) const {
  return {variable.name.text.str(), locate(variable.name), {variable.type}, isParameter};
}

void ProgramLowering::lowerEntry() {
  const File& file = program_.mainFile();
  module().entry = addTopLevel();
  FunctionLowering lowering(*this, *module().entry);
  lowering.lowerStatements(file.statements);

  ir::Value* status = nullptr;
  if (ir::Function* main = functionFor(program_.main))
    status = lowering.builder().at(main->location().asImplicit()).call(main, {});
  lowering.finishTopLevel(status && isInt(status->type) ? status : nullptr);
}

/// An ordinary function stands for the one in C, so that it can be used as a value.
void ProgramLowering::lowerExtern(const Function& function) {
  ir::Builder builder(module(), *functionFor(&function));
  ir::Value* result =
      builder.callC(function.name.text, function.result, builder.function().parameters());
  builder.returnValue(function.result->isVoid() ? nullptr : result);
}

/// The top-level declarations, without the other top-level code.
ir::Function* ProgramLowering::lowerDeclarations() {
  const File& file = program_.mainFile();
  ir::Function* function = addTopLevel("top.declarations");
  FunctionLowering lowering(*this, *function);
  // An earlier test may have changed them, and an initialiser may read one that comes later.
  ir::Builder& builder = lowering.builder().at(function->location().asImplicit());
  for (const Stmt* statement : file.statements)
    if (const auto* declaration = llvm::dyn_cast<Declaration>(statement))
      if (ir::Global* global = globalFor(&declaration->variable)) {
        ir::Value* address = builder.addressOf(global);
        builder.store(address, builder.zero(global->type));
      }
  for (const Stmt* statement : file.statements)
    if (llvm::isa<Declaration>(statement))
      lowering.lowerStatement(*statement);
  lowering.finishTopLevel();
  return function;
}

void ProgramLowering::lowerLibrary() {
  module().isLibrary = true;
  module().entry = lowerDeclarations();
  for (const Function* function : definitions()) {
    if (!function->body || function->owner || function->isMain() || function->file->isLibrary ||
        function->isPrivate || !ir::isCSignature(function->type))
      continue;
    ir::Export exported{function->name.text.str(), functionFor(function), {}};
    for (const Variable* parameter : function->parameters)
      exported.parameterNames.push_back(parameter->name.text.str());
    module().exports.push_back(std::move(exported));
  }
}

FunctionLowering::FunctionLowering(ProgramLowering& shared, ir::Function& function)
    : LoweringBase(shared.module(), function, shared.sources()), shared_(shared) {}

void FunctionLowering::lowerBody(const Function& function) {
  llvm::ArrayRef<Value*> arguments = builder_.function().parameters();
  if (function.owner) {
    this_ = arguments.front();
    arguments = arguments.drop_front();
    describeValue({"this", builder_.location(), {this_->type}, /*isParameter=*/true}, this_);
  }
  for (auto [parameter, argument] : llvm::zip(function.parameters, arguments)) {
    Value* address = makeVariable(*parameter);
    builder_.store(address, argument);
    if (isDebugged())
      describe(shared_.inSource(*parameter, /*isParameter=*/true), address);
  }
  endPrologue();
  lowerStatements(function.body->statements);
  finishFunction(function.body->range);
}

} // namespace tutti::jateste
