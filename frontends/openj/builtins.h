// The functions that every OpenJ program has, unless it defines its own of the same name.
#pragma once

#include "ir/core/runtime_functions.h"

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/StringRef.h>

namespace tutti::openj {

struct Builtin {
  llvm::StringRef name;
  size_t parameterCount;
  ir::RuntimeId implementation;
  /// How a call looks, for messages.
  llvm::StringRef usage;
  llvm::StringRef summary;
};

llvm::ArrayRef<Builtin> builtins();
/// Null if there is none.
const Builtin* findBuiltin(llvm::StringRef name);

} // namespace tutti::openj
