// Describes variables to a debugger. In TIR all are words, so their types come from the source.
#include "frontends/kideb/lowering.h"

namespace tutti::kideb {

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
  return {variable.name.text.str(), sources().locate(variable.name.range.begin), type};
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
    describeGlobal(module(), std::move(global),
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
