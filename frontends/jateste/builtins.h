// The functions that every JaTesté program has without an include.
#pragma once

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/StringRef.h>

#include <optional>

namespace tutti::jateste {

enum class Builtin : uint8_t { Print, PrintString, PrintInt, Length, Sqrt, ReadInt };

struct BuiltinInfo {
  llvm::StringRef name;
  llvm::StringRef declaration;
  llvm::StringRef summary;
};

/// In the order of the enumeration.
llvm::ArrayRef<BuiltinInfo> builtins();
inline llvm::StringRef nameOf(Builtin builtin) {
  return builtins()[static_cast<size_t>(builtin)].name;
}
std::optional<Builtin> findBuiltin(llvm::StringRef name);

} // namespace tutti::jateste
