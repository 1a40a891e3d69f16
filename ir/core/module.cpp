// Keeps names unique, and answers questions about the whole program by looking at all of it.
#include "ir/core/module.h"

#include "ir/core/range.h"

#include <llvm/ADT/SmallString.h>
#include <llvm/Support/FileSystem.h>

namespace tutti::ir {

Function* Module::addFunction(llvm::StringRef name, const Type* type, Location location) {
  functions.push_back(std::make_unique<Function>(claimName(name), type, location));
  functions.back()->source.name = name;
  return functions.back().get();
}

Function* Module::addTopLevel(llvm::StringRef name, Location location) {
  Function* function = addFunction(name, entryType(), location);
  function->source.name.clear();
  return function;
}

Global* Module::addGlobal(llvm::StringRef name, const Type* type) {
  return globals.emplace_back(std::make_unique<Global>(Global{claimName(name), type})).get();
}

const Range* Module::keep(const Range& range) {
  return new (ranges_.Allocate<Range>()) Range(range);
}

std::vector<Function*> Module::startingPoints() const {
  std::vector<Function*> points;
  if (entry)
    points.push_back(entry);
  for (const Test& test : tests)
    points.push_back(test.function);
  for (const Export& exported : exports)
    points.push_back(exported.function);
  return points;
}

std::vector<const Instruction*> Module::callsOfC() const {
  std::vector<const Instruction*> calls;
  llvm::StringSet<> symbols;
  for (const auto& function : functions)
    function->forEachInstruction([&](const Instruction& instruction) {
      if (instruction.opcode == Opcode::CallC && symbols.insert(instruction.symbol()).second)
        calls.push_back(&instruction);
    });
  return calls;
}

bool Module::canBeReplayed() const {
  bool isIrreversible = false;
  for (const auto& function : functions)
    function->forEachInstruction([&](const Instruction& instruction) {
      isIrreversible |= instruction.hasAnyOf(Effects::Irreversible);
    });
  return !isIrreversible;
}

std::string Module::absolutePath(uint32_t file) const {
  llvm::SmallString<128> path;
  return llvm::sys::fs::real_path(files[file], path) ? files[file] : path.str().str();
}

static bool computes(const Module& module, TypeKind kind) {
  bool found = false;
  for (const auto& function : module.functions)
    function->forEachInstruction(
        [&](const Instruction& instruction) { found |= instruction.type->kind() == kind; });
  return found;
}

bool Module::usesBigIntegers() const {
  return computes(*this, TypeKind::BigInteger) || usesDynamicValues();
}

bool Module::usesDynamicValues() const { return computes(*this, TypeKind::Dynamic); }

std::string Module::describe(Location location) const {
  return files[location.file] + ":" + std::to_string(location.line) + ":" +
         std::to_string(location.column);
}

std::string Module::claimName(llvm::StringRef wanted) {
  std::string name = wanted.str();
  while (!names_.try_emplace(name, 0).second)
    name = wanted.str() + "." + std::to_string(++names_[wanted]);
  return name;
}

} // namespace tutti::ir
