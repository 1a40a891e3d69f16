// Makes and finds variables in the places that the storage plan gives them, and describes them to a
// debugger.
#include "frontends/kideb/lowering.h"

namespace tutti::kideb {

/// Makes a zeroed variable. If it needs a box, that is a new one unless `box` is given.
void FunctionLowering::makeVariable(const Variable& variable, Value* box) {
  bool isLocal = plan_.storageOf(variable) == Storage::Local;
  const Type* stored = shared_.storedTypeOf(variable);
  if (isLocal)
    slots_[&variable] = builder_.slot(stored, variable.name.text);

  Value* contents = box;
  if (!box && StoragePlan::isBoxed(variable))
    contents = makeBlock(1, variable.type.isAddress(), variable.name.text);
  else if (!box && !isLocal)
    contents = builder_.zero(stored);
  if (contents)
    builder_.store(storageOf(variable), contents);
}

ir::Value* FunctionLowering::storageOf(const Variable& variable) {
  switch (plan_.storageOf(variable)) {
  case Storage::Local: return slots_.lookup(&variable);
  case Storage::Shared:
    return builder_.field(records_.lookup(variable.owner), plan_.fieldOf(variable));
  case Storage::Global:
  case Storage::GlobalArray: return builder_.addressOf(shared_.globalFor(variable));
  case Storage::Constant: break;
  }
  llvm_unreachable("a constant has no storage");
}

ir::Value* FunctionLowering::boxOf(const Variable& variable) {
  return builder_.load(storageOf(variable));
}

ir::Value* FunctionLowering::addressOf(const Variable& variable) {
  if (!StoragePlan::isBoxed(variable))
    return storageOf(variable);
  Value* box = boxOf(variable);
  return builder_.element(box, word(0));
}

ir::Value* FunctionLowering::valueOf(const Variable& variable) {
  switch (plan_.storageOf(variable)) {
  case Storage::Constant: return word(plan_.constants().lookup(&variable));
  case Storage::GlobalArray: return firstElementIn(storageOf(variable));
  default: return builder_.load(addressOf(variable));
  }
}

void FunctionLowering::lowerDeclaration(const Declaration& declaration) {
  const Variable& variable = declaration.variable;
  Storage storage = plan_.storageOf(variable);
  if (storage == Storage::Constant)
    return;

  Value* array = nullptr;
  if (storage == Storage::GlobalArray) {
    Value* memory = storageOf(variable);
    array = startBlock(memory, word(*plan_.lengthOf(variable)));
  } else {
    if (const Expr* size = declaration.arraySize()) {
      std::optional<int64_t> constant = constantOf(*size, plan_.constants());
      Value* length = constant ? nullptr : asWord(valueOf(*size));
      at(*size);
      array = constant ? makeBlock(*constant, false, variable.name.text) : makeBlock(length);
    }
    at(variable.name.range.begin);
    makeVariable(variable);
    if (array)
      store(addressOf(variable), array);
  }

  if (const List* list = overwritingList(declaration.value)) {
    std::vector<Value*> values = evaluateElements(*list);
    at(*list);
    // Through `&a`, an element's expression may have given the variable another array.
    if (variable.isAddressTaken) {
      array = asPointer(valueOf(variable));
      checkPointer(*list, array);
    }
    overwrite(array, lengthOf(array, true), *list, values);
  } else if (declaration.value) {
    Value* value = valueOf(*declaration.value);
    at(variable.name.range.begin);
    store(addressOf(variable), value);
  }
}

// In TIR all variables are words, so a debugger is told their types from the source.
ir::SourceVariable ProgramLowering::inSource(const Variable& variable) const {
  using View = ir::SourceType::View;
  ir::SourceType type{module().types.i64()};
  if (variable.type.base == Type::Bool)
    type.views.push_back(View::Truth);
  if (variable.type.base == Type::Char)
    type.views.push_back(View::Character);
  if (variable.type.hasBrackets)
    type.views.push_back(View::Block);
  type.views.append(variable.type.stars, View::Pointer);
  return {variable.name.text.str(), locate(variable.name), type};
}

void ProgramLowering::describeOuterVariables() {
  module().source.typeNames[module().types.i64()] = "int";
  llvm::DenseSet<std::pair<const Function*, const Variable*>> known;
  for (auto [user, variable] : program_.outerUses) {
    if (!known.insert({variable->owner ? user : nullptr, variable}).second)
      continue;
    if (variable->owner) {
      outerVariables_[user].push_back(variable);
      continue;
    }
    ir::SourceVariable global = inSource(*variable);
    global.isIndirect = StoragePlan::isBoxed(*variable);
    describeGlobal(std::move(global),
                   plan_.storageOf(*variable) == Storage::Global ? globalFor(*variable) : nullptr);
  }
}

void FunctionLowering::describeVariable(const Variable& variable, bool isParameter) {
  if (!isDebugged() || libraryCall_)
    return;
  ir::SourceVariable description = shared_.inSource(variable);
  description.isParameter = isParameter;
  describe(std::move(description), keepsVariables() ? addressOf(variable) : nullptr);
}

} // namespace tutti::kideb
