#include "frontends/openj/builtins.h"

#include <llvm/ADT/STLExtras.h>

namespace tutti::openj {

llvm::ArrayRef<Builtin> builtins() {
  using enum ir::RuntimeId;
  static constexpr Builtin table[] = {
      {"len", 1, dynamic_length, "len(value)"},
      {"push", 2, list_push, "push(array, value)"},
      {"pop", 1, list_pop, "pop(array)"},
      {"keys", 1, hash_keys, "keys(hash)"},
      {"has", 2, hash_has, "has(hash, key)"},
      {"delete", 2, hash_delete, "delete(hash, key)"},
      {"str", 1, dynamic_text, "str(value)"},
      {"int", 1, dynamic_integer, "int(value)"},
      {"float", 1, dynamic_float, "float(value)"},
      {"div", 2, dynamic_quotient, "div(dividend, divisor)"},
      {"sqrt", 1, dynamic_sqrt, "sqrt(number)"},
  };
  return table;
}

const Builtin* findBuiltin(llvm::StringRef name) {
  const Builtin* found =
      llvm::find_if(builtins(), [&](const Builtin& builtin) { return builtin.name == name; });
  return found == builtins().end() ? nullptr : found;
}

} // namespace tutti::openj
