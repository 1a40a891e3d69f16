// Lowers a program's top level and its functions.
#include "frontends/kideb/lowering.h"

namespace tutti::kideb {

void lowerProgram(const Program& program, Compilation& compilation) {
  ProgramLowering(program, compilation).run();
}

ProgramLowering::ProgramLowering(const Program& program, Compilation& compilation)
    : ProgramLoweringBase(program, compilation), risks_(findPointerRisks(program)),
      addressUse_(program.addressUse),
      plan_(program, risks_, module().source.debugging == ir::Debugging::Full),
      sizeWordType_(module().types.structNamed("size.word")) {
  module().types.setFields(sizeWordType_, {{"size", module().types.i64()}});
  addressUse_.keepsMovedPointers |= risks_.computesAddresses;
}

void ProgramLowering::run() {
  module().entry = addTopLevel();
  if (module().source.debugging != ir::Debugging::None)
    describeOuterVariables();
  FunctionLowering topLevel(*this, *module().entry);
  topLevel.lowerStatements(program_.statements);
  topLevel.finishTopLevel();

  for (size_t next = 0; next < pending_.size(); ++next) {
    const Function& function = *pending_[next];
    FunctionLowering(*this, *functionFor(function)).lowerBody(function);
  }
}

const ir::Type* ProgramLowering::typeFor(Type type) const {
  ir::TypeTable& types = module().types;
  return type.isAddress() ? types.pointerTo(types.i64()) : types.i64();
}

const ir::Type* ProgramLowering::storedTypeOf(const Variable& variable) const {
  return typeFor(StoragePlan::isBoxed(variable) ? variable.type.pointer() : variable.type);
}

const ir::Type* ProgramLowering::blockType(int64_t length) const {
  return module().types.arrayOf(module().types.i64(), std::max<int64_t>(length, 1) + 1);
}

const ir::Type* ProgramLowering::recordTypeOf(const Function& function) {
  const ir::Type*& type = recordTypes_[&function];
  if (type)
    return type;
  // Functions and variables in different scopes can have the same name.
  auto numbered = [](Identifier name, size_t number) {
    return name.text.str() + "." + std::to_string(number);
  };
  std::vector<ir::Field> fields;
  for (const Variable* variable : plan_.recordOf(function))
    fields.push_back({numbered(variable->name, fields.size()), storedTypeOf(*variable)});
  type = module().types.structNamed(numbered(function.name, recordTypes_.size()));
  module().types.setFields(type, std::move(fields));
  return type;
}

// After its own parameters, a function has one for each variable that it captures.
ir::Function* ProgramLowering::functionFor(const Function& function) {
  ir::Function*& lowered = functions_[&function];
  if (lowered)
    return lowered;
  ir::TypeTable& types = module().types;
  std::vector<const ir::Type*> parameters;
  for (const Variable* parameter : function.parameters)
    parameters.push_back(typeFor(parameter->type));
  for (const Variable* captured : plan_.capturesOf(function))
    parameters.push_back(plan_.storageOf(*captured) == Storage::Shared
                             ? types.pointerTo(recordTypeOf(*captured->owner))
                             : storedTypeOf(*captured));
  pending_.push_back(&function);
  return lowered = module().addFunction(function.name.text,
                                        types.function(typeFor(function.result), parameters),
                                        locate(function.name));
}

ir::Global* ProgramLowering::globalFor(const Variable& variable) {
  ir::Global*& global = globals_[&variable];
  if (global)
    return global;
  global = module().addGlobal(variable.name.text, plan_.storageOf(variable) == Storage::GlobalArray
                                                      ? blockType(*plan_.lengthOf(variable))
                                                      : storedTypeOf(variable));
  global->isScanned = addressUse().numbersNeedScanning();
  return global;
}

FunctionLowering::FunctionLowering(ProgramLowering& shared, ir::Function& function)
    : LoweringBase(shared.module(), function, shared.sources()), shared_(shared),
      plan_(shared.plan()), wordPointer_(types_.pointerTo(types_.i64())) {}

void FunctionLowering::lowerBody(const Function& function) {
  llvm::SmallVector<Value*> arguments(builder_.function().parameters());
  if (!plan_.recordOf(function).empty())
    records_[&function] = builder_.slot(shared_.recordTypeOf(function), "shared");
  size_t ownCount = function.parameters.size();
  bindParameters(function, llvm::ArrayRef(arguments).take_front(ownCount));
  for (auto [captured, argument] :
       llvm::zip(plan_.capturesOf(function), llvm::drop_begin(arguments, ownCount))) {
    if (plan_.storageOf(*captured) == Storage::Shared) {
      records_[captured->owner] = argument;
    } else {
      slots_[captured] = builder_.slot(argument->type, captured->name.text);
      builder_.store(slots_[captured], argument);
    }
  }
  for (const Variable* parameter : function.parameters)
    describeVariable(*parameter, /*isParameter=*/true);
  for (const Variable* outer : shared_.outerVariablesOf(function))
    describeVariable(*outer);
  endPrologue();

  lowerStatements(function.body->statements);
  finishFunction(function.body->range);
}

// TAM code that takes the address of one parameter can go from there to the others, so they share
// a block. The exception is one that `&` is applied to, which needs a size word in front.
void FunctionLowering::bindParameters(const Function& function, llvm::ArrayRef<Value*> arguments) {
  Value* frame = function.hasAdjacentParameters ? makeBlock(std::ssize(arguments)) : nullptr;
  for (auto [index, parameter] : llvm::enumerate(function.parameters)) {
    bool isInFrame = frame && !parameter->isAddressTaken;
    makeVariable(*parameter, isInFrame ? builder_.offset(frame, word(index)) : nullptr);
    store(addressOf(*parameter), arguments[index]);
  }
}

} // namespace tutti::kideb
