// Lists the names that Python has a use for, and lengthens a clashing name until it is free.
#include "frontends/jypa/python/names.h"

namespace tutti::jypa {
namespace {

constexpr llvm::StringLiteral reservedWords =
    // Keywords
    "False None True and as assert async await break class continue def del elif else except "
    "finally for from global if import in is lambda nonlocal not or pass raise return try while "
    "with yield "
    // Built-ins
    "abs aiter all anext any ascii bin bool breakpoint bytearray bytes callable chr classmethod "
    "compile complex copyright credits delattr dict dir divmod enumerate eval exec exit filter "
    "float format frozenset getattr globals hasattr hash help hex id input int isinstance "
    "issubclass iter len license list locals map max memoryview min next object oct open ord pow "
    "print property quit range repr reversed round set setattr slice sorted staticmethod str sum "
    "super tuple type vars zip "
    // What the prelude imports, defines and uses
    "math os random sys non_negative not_null checked_join checked_power TypeError ValueError";

} // namespace

PythonNames::PythonNames(const Program& program) {
  llvm::StringSet<> reserved;
  for (llvm::StringRef word : llvm::split(reservedWords, ' '))
    reserved.insert(word);
  llvm::StringSet<> taken = reserved;
  for (const Function* function : program.functions)
    taken.insert(function->name.text);
  for (const Variable* variable : program.variables)
    taken.insert(variable->name.text);

  auto choose = [&](llvm::StringRef name, bool clashes) {
    std::string chosen = name.str();
    for (size_t number = 1; clashes; ++number) {
      chosen = name.str() + std::to_string(number);
      clashes = !taken.insert(chosen).second;
    }
    return chosen;
  };
  for (const Function* function : program.functions) {
    llvm::StringRef name = function->name.text;
    functions_[name] = choose(name, reserved.contains(name));
  }
  for (const Variable* variable : program.variables)
    if (llvm::StringRef name = variable->name.text; !variables_.contains(name))
      variables_[name] = choose(name, reserved.contains(name) || functions_.contains(name));
}

} // namespace tutti::jypa
