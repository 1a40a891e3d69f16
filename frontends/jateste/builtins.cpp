#include "frontends/jateste/builtins.h"

namespace tutti::jateste {

llvm::ArrayRef<llvm::StringRef> builtinNames() {
  static constexpr llvm::StringRef names[] = {"print",  "print_string", "print_int",
                                              "length", "sqrt",         "read_int"};
  return names;
}

std::optional<Builtin> findBuiltin(llvm::StringRef name) {
  const llvm::StringRef* found = llvm::find(builtinNames(), name);
  if (found == builtinNames().end())
    return std::nullopt;
  return static_cast<Builtin>(found - builtinNames().begin());
}

} // namespace tutti::jateste
