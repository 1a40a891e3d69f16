// Templates derive each signature from the C++ types in its row, which also declare the function.
#include "ir/core/runtime_functions.h"

#include <algorithm>
#include <array>

namespace tutti::ir {
namespace {

template <typename T>
constexpr AbiType abiTypeOf() {
  if constexpr (std::is_void_v<T>)
    return AbiType::Void;
  else if constexpr (std::is_same_v<T, uint8_t>)
    return AbiType::U8;
  else if constexpr (std::is_same_v<T, int32_t>)
    return AbiType::I32;
  else if constexpr (std::is_same_v<T, uint32_t>)
    return AbiType::U32;
  else if constexpr (std::is_same_v<T, int64_t>)
    return AbiType::I64;
  else if constexpr (std::is_same_v<T, uint64_t>)
    return AbiType::U64;
  else if constexpr (std::is_same_v<T, double>)
    return AbiType::F64;
  else if constexpr (std::is_same_v<T, runtime::String>)
    return AbiType::String;
  else if constexpr (std::is_same_v<T, runtime::Wide>)
    return AbiType::Wide;
  else if constexpr (std::is_same_v<T, runtime::Big>)
    return AbiType::Big;
  else if constexpr (std::is_same_v<T, runtime::Dynamic>)
    return AbiType::Dynamic;
  else if constexpr (std::is_same_v<T, runtime::DynamicSlice>)
    return AbiType::DynamicSlice;
  else if constexpr (std::is_same_v<T, runtime::Site>)
    return AbiType::Site;
  else {
    static_assert(std::is_pointer_v<T>, "compiled code cannot pass this type");
    return AbiType::Pointer;
  }
}

template <typename Function>
struct Signature;

template <typename Result, typename... Parameters>
struct Signature<Result(Parameters...)> {
  static constexpr AbiType result = abiTypeOf<Result>();
  static constexpr std::array<AbiType, sizeof...(Parameters)> parameters = {
      abiTypeOf<Parameters>()...};
};

using namespace runtime;

constexpr RuntimeFunction table[] = {
#define RUNTIME_FUNCTION(name, Result, types, behaviour, replay, gives, changes)                   \
  {#name,                                                                                          \
   Behaviour::behaviour,                                                                           \
   Replay::replay,                                                                                 \
   Gives::gives,                                                                                   \
   Changes::changes,                                                                               \
   Signature<Result types>::result,                                                                \
   Signature<Result types>::parameters},
#include "runtime/abi/functions.def"
#undef RUNTIME_FUNCTION
};

static_assert(std::ranges::all_of(table,
                                  [](const RuntimeFunction& row) {
                                    return (row.result == AbiType::Dynamic) ==
                                           (row.gives != Gives::Typed);
                                  }),
              "a row says what it gives just if that is a dynamic value");
static_assert(std::ranges::all_of(table,
                                  [](const RuntimeFunction& row) {
                                    return row.changes == Changes::Nothing ||
                                           row.behaviour == Behaviour::Collective ||
                                           row.behaviour == Behaviour::Opaque;
                                  }),
              "a function that changes lists or hashes is Collective");
static_assert(std::ranges::all_of(table,
                                  [](const RuntimeFunction& row) {
                                    return row.replay == Replay::Replayable ||
                                           row.behaviour != Behaviour::Pure;
                                  }),
              "a pure function can be replayed");

} // namespace

llvm::ArrayRef<RuntimeFunction> runtimeFunctions() { return table; }

const Type* typeFor(AbiType type, TypeTable& types) {
  switch (type) {
  case AbiType::Void: return types.voidType();
  case AbiType::U8: return types.u8();
  case AbiType::I32: return types.i32();
  case AbiType::U32: return types.integer(32, false);
  case AbiType::I64: return types.i64();
  case AbiType::U64: return types.integer(64, false);
  case AbiType::F64: return types.f64();
  case AbiType::String: return types.string();
  case AbiType::Wide: return nullptr;
  case AbiType::Big: return types.bigInteger();
  case AbiType::Dynamic: return types.dynamic();
  case AbiType::DynamicSlice: return types.sliceOf(types.dynamic());
  case AbiType::Pointer:
  case AbiType::Site: return types.pointerTo(types.u8());
  }
  llvm_unreachable("every type is handled");
}

} // namespace tutti::ir
