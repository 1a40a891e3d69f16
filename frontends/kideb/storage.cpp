// Picks out the constants and fixed arrays, then the shared variables, and last what each function
// captures.
#include "frontends/kideb/storage.h"

namespace tutti::kideb {

/// Beyond this, arrays go to the heap, where running out of memory is an ordinary runtime error.
constexpr int64_t maxGlobalArrayWords = 1 << 24;
/// A function's other captured variables are shared too, so that no call has a long list.
constexpr unsigned mostCopiedVariables = 8;

StoragePlan::StoragePlan(const Program& program, const PointerRisks& risks, bool keepsVariables)
    : program_(program) {
  for (auto [user, variable] : program.outerUses)
    usedByInnerFunctions_.insert(variable);
  if (!keepsVariables)
    for (const Declaration* declaration : program.declarations)
      plan(*declaration, risks);
  findShared();
  findCaptures();
}

void StoragePlan::plan(const Declaration& declaration, const PointerRisks& risks) {
  const Variable& variable = declaration.variable;
  noteIfConstant(declaration, constants_);
  const Expr* size = declaration.arraySize();
  if (!size || !variable.keepsFirstValue())
    return;
  if (declaration.value && !overwritingList(declaration.value))
    return;

  keepingArray_.insert(&variable);
  std::optional<int64_t> length = constantOf(*size, constants_);
  if (!length || *length < 0)
    return;
  lengths_[&variable] = *length;
  // The address of a global is easily met as a number, so it does not pass the test for an address.
  bool mayBeTested = program_.addressUse.hasTam || risks.testedArrays.contains(&variable);
  if (storageOf(variable) == Storage::Global && !declaration.isInLoop && !mayBeTested &&
      *length < maxGlobalArrayWords - globalArrayWords_) {
    globalArrays_.insert(&variable);
    globalArrayWords_ += *length + 1;
  }
}

void StoragePlan::findShared() {
  llvm::DenseMap<const Function*, unsigned> copied;
  for (const Variable* variable : usedByInnerFunctions_) {
    if (storageOf(*variable) != Storage::Local)
      continue;
    bool changesInCalls = variable->isAssignedByInnerFunction && !isBoxed(*variable);
    if (changesInCalls || ++copied[variable->owner] > mostCopiedVariables) {
      std::vector<const Variable*>& record = records_[variable->owner];
      fields_[variable] = record.size();
      record.push_back(variable);
    }
  }
}

/// Hands each use up from callee to caller, as far as the variable's own function.
void StoragePlan::findCaptures() {
  llvm::DenseMap<const Function*, std::vector<const Function*>> callers;
  llvm::DenseSet<std::pair<const Function*, const Function*>> calls;
  for (auto [caller, callee] : program_.calls)
    if (calls.insert({caller, callee}).second)
      callers[callee].push_back(caller);

  llvm::DenseSet<std::pair<const Function*, const Variable*>> known;
  auto uses = program_.outerUses;
  for (size_t next = 0; next < uses.size(); ++next) {
    auto [user, variable] = uses[next];
    Storage storage = storageOf(*variable);
    if (storage == Storage::Shared)
      variable = recordOf(*variable->owner).front();
    if (user == variable->owner || (storage != Storage::Local && storage != Storage::Shared) ||
        !known.insert({user, variable}).second)
      continue;
    captures_[user].push_back(variable);
    for (const Function* caller : callers[user])
      uses.emplace_back(caller, variable);
  }
}

Storage StoragePlan::storageOf(const Variable& variable) const {
  if (constants_.contains(&variable))
    return Storage::Constant;
  if (!variable.owner && usedByInnerFunctions_.contains(&variable))
    return globalArrays_.contains(&variable) ? Storage::GlobalArray : Storage::Global;
  return fields_.contains(&variable) ? Storage::Shared : Storage::Local;
}

bool StoragePlan::isBoxed(const Variable& variable) {
  return variable.isAddressTaken || (variable.isParameter && variable.owner->hasAdjacentParameters);
}

llvm::ArrayRef<const Variable*> StoragePlan::listFor(const Function& function,
                                                     const VariableLists& lists) {
  auto found = lists.find(&function);
  if (found == lists.end())
    return {};
  return found->second;
}

std::optional<int64_t> StoragePlan::lengthOf(const Variable& variable) const {
  auto found = lengths_.find(&variable);
  return found == lengths_.end() ? std::nullopt : std::optional(found->second);
}

} // namespace tutti::kideb
