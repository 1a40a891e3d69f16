// The compiler's view of runtime/abi/functions.def: one row for each function.
#pragma once

#include "ir/core/instruction.h"
#include "runtime/abi/layouts.h"

namespace tutti::ir {

enum class RuntimeId : uint8_t {
#define RUNTIME_FUNCTION(name, ...) name,
#include "runtime/abi/functions.def"
#undef RUNTIME_FUNCTION
};

/// For a lowering that reports a check to the test harness.
using runtime::OperandKind;

// The columns, which functions.def explains.
enum class Behaviour : uint8_t { Pure, Allocator, Internal, Collective, Opaque, Failure };
enum class Replay : uint8_t { Replayable, Once };
enum class Gives : uint8_t {
  Typed,
  Bool,
  Float,
  String,
  Length,
  Scalar,
  Integer,
  Quotient,
  First,
  Item,
  Keys,
  NewList,
  NewHash,
  Anything
};
enum class Changes : uint8_t { Nothing, Cache, Own, Adds, Removes, Anything };

enum class AbiType : uint8_t {
  Void,
  U8,
  I32,
  U32,
  I64,
  U64,
  F64,
  Pointer,
  String,
  Wide,
  Big,
  Dynamic,
  DynamicSlice,
  Site
};

struct RuntimeFunction {
  /// Without the symbol's "tutti_".
  llvm::StringRef name;
  Behaviour behaviour;
  Replay replay;
  Gives gives;
  Changes changes;
  AbiType result;
  llvm::ArrayRef<AbiType> parameters;

  RuntimeId id() const;
  std::string symbol() const { return "tutti_" + name.str(); }
  bool takesSite() const { return !parameters.empty() && parameters.back() == AbiType::Site; }
  /// The parameters that an instruction's operands supply.
  llvm::ArrayRef<AbiType> operands() const { return parameters.drop_back(takesSite()); }
};

llvm::ArrayRef<RuntimeFunction> runtimeFunctions();

inline const RuntimeFunction& runtimeFunction(RuntimeId id) {
  return runtimeFunctions()[static_cast<size_t>(id)];
}

inline RuntimeId RuntimeFunction::id() const {
  return static_cast<RuntimeId>(this - runtimeFunctions().data());
}

/// The TIR type of a runtime function's parameter or result. None is `Wide`, which gives null.
const Type* typeFor(AbiType type, TypeTable& types);

} // namespace tutti::ir
