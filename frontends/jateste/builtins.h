// The functions that every JaTesté program has without an include.
#pragma once

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/StringRef.h>

#include <optional>

namespace tutti::jateste {

enum class Builtin : uint8_t { Print, PrintString, PrintInt, Length, Sqrt, ReadInt };

/// In the order of the enumeration.
llvm::ArrayRef<llvm::StringRef> builtinNames();
inline llvm::StringRef nameOf(Builtin builtin) {
  return builtinNames()[static_cast<size_t>(builtin)];
}
std::optional<Builtin> findBuiltin(llvm::StringRef name);

} // namespace tutti::jateste
