// Lowers a program's definitions, and makes its entry or its tests.
#include "frontends/jateste/lowering.h"

#include "frontends/jateste/types.h"

namespace tutti::jateste {

ProgramLowering::ProgramLowering(const Program& program, Compilation& compilation)
    : program_(program), compilation_(compilation) {}

void ProgramLowering::run() {
  for (const SourceFile& file : sources().files())
    module().files.push_back(file.path());
  declareGlobals();
  std::vector<const Function*> functions = definitions();
  for (const Function* function : functions)
    declare(*function);
  for (const Function* function : functions)
    FunctionLowering(*this, *functionFor(function)).lowerBody(*function);
  if (compilation_.goal == Goal::Tests)
    lowerTests();
  else
    lowerEntry();
}

std::vector<const Function*> ProgramLowering::definitions() const {
  std::vector<const Function*> found;
  for (const File& file : program_.files) {
    for (const Struct* definition : file.structs)
      llvm::append_range(found, definition->methods);
    for (const Function* function : file.functions)
      if (function->body && !program_.isLeftOut(*function))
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
  functions_[&function] =
      module().addFunction(name, module().types.function(function.result, parameters),
                           sources().locate(function.name.range.begin));
}

// The other top-level variables belong to the entry, where they are as fast as any local.
void ProgramLowering::declareGlobals() {
  for (const Stmt* statement : program_.mainFile().statements) {
    const auto* declaration = llvm::dyn_cast<Declaration>(statement);
    const Variable* variable = declaration ? &declaration->variable : nullptr;
    if (variable && (variable->isNamedByFunction || compilation_.goal == Goal::Tests))
      globals_[variable] = module().addGlobal(variable->name.text, variable->type);
  }
}

void ProgramLowering::lowerEntry() {
  const File& file = program_.mainFile();
  module().entry = module().addFunction("top.level", module().entryType(),
                                        sources().locate(file.source.start()));
  FunctionLowering lowering(*this, *module().entry);
  for (const Stmt* statement : file.statements)
    lowering.lowerStatement(*statement);

  ir::Builder& builder = lowering.builder();
  ir::Value* status = nullptr;
  if (ir::Function* main = functionFor(program_.main))
    status = builder.at(main->location()).call(main, {});
  builder.returnValue(status && isInt(status->type) ? status : builder.zero(module().types.i32()));
}

void ProgramLowering::lowerTests() {
  const File& file = program_.mainFile();
  ir::TypeTable& types = module().types;
  ir::Function* declarations =
      module().addFunction("top.declarations", types.function(types.voidType(), {}),
                           sources().locate(file.source.start()));
  FunctionLowering topLevel(*this, *declarations);
  for (const Stmt* statement : file.statements)
    if (llvm::isa<Declaration>(statement))
      topLevel.lowerStatement(*statement);
  topLevel.builder().returnValue(nullptr);

  for (const Function* subject : file.functions)
    for (const Test& test : subject->tests) {
      ir::Function* function =
          module().addFunction(subject->name.text.str() + ".test", module().entryType(),
                               sources().locate(test.range.begin));
      module().tests.push_back({subject->name.text.str(), function});
      FunctionLowering lowering(*this, *function);
      lowering.builder().call(declarations, {});
      if (test.setUp)
        lowering.lowerStatement(*test.setUp);
      lowering.lowerStatement(*test.body);
      lowering.builder().returnValue(lowering.builder().zero(types.i32()));
    }
}

ir::Function* ProgramLowering::wrapperFor(Builtin builtin, const ir::Type* type, SourceOffset use) {
  ir::Function*& wrapper = wrappers_[{builtin, type}];
  if (wrapper)
    return wrapper;
  wrapper = module().addFunction("builtin." + nameOf(builtin).str(), type, sources().locate(use));
  FunctionLowering lowering(*this, *wrapper);
  ir::Value* argument = wrapper->parameters().empty() ? nullptr : wrapper->parameters().front();
  lowering.builder().returnValue(lowering.lowerBuiltin(builtin, argument));
  return wrapper;
}

FunctionLowering::FunctionLowering(ProgramLowering& shared, ir::Function& function)
    : LoweringBase(shared.module(), function, shared.sources()), shared_(shared) {}

void FunctionLowering::lowerBody(const Function& function) {
  llvm::ArrayRef<Value*> arguments = builder_.function().parameters();
  if (function.owner) {
    this_ = arguments.front();
    arguments = arguments.drop_front();
  }
  for (auto [parameter, argument] : llvm::zip(function.parameters, arguments))
    builder_.store(makeVariable(*parameter), argument);
  lowerStatement(*function.body);
  if (builder_.isTerminated())
    return;
  at(function.body->range.end - 1);
  builder_.returnValue(function.result->isVoid() ? nullptr : builder_.zero(function.result));
}

} // namespace tutti::jateste
