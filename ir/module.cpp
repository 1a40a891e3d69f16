#include "ir/module.h"

namespace tutti::ir {

Function* Module::addFunction(llvm::StringRef name, const Type* type, Location location) {
  return functions.emplace_back(std::make_unique<Function>(claimName(name), type, location)).get();
}

Global* Module::addGlobal(llvm::StringRef name, const Type* type) {
  return globals.emplace_back(std::make_unique<Global>(Global{claimName(name), type})).get();
}

std::vector<Function*> Module::startingPoints() const {
  std::vector<Function*> points;
  if (entry)
    points.push_back(entry);
  for (const Test& test : tests)
    points.push_back(test.function);
  return points;
}

bool Module::usesBigIntegers() const {
  bool found = false;
  for (const auto& function : functions)
    function->forEachInstruction([&](const Instruction& instruction) {
      found |= instruction.type->isBig() || instruction.type->isDynamic();
    });
  return found;
}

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
