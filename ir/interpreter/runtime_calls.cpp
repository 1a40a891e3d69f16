// A template makes a caller for each function from its own declaration.
#include "ir/interpreter/runtime_calls.h"

#include "runtime/abi/functions.h"

#include <cstring>

namespace tutti::ir {
namespace {

template <typename T>
T readArgument(const void* memory) {
  T value;
  std::memcpy(static_cast<void*>(&value), memory, sizeof(T));
  return value;
}

template <auto function, typename Signature>
struct Caller;

template <auto function, typename Result, typename... Parameters>
struct Caller<function, Result(Parameters...)> {
  template <size_t... index>
  static Result call([[maybe_unused]] const void* const* arguments, std::index_sequence<index...>) {
    return function(readArgument<Parameters>(arguments[index])...);
  }

  static void invoke(const void* const* arguments, void* result) {
    if constexpr (std::is_void_v<Result>)
      call(arguments, std::index_sequence_for<Parameters...>());
    else
      *static_cast<Result*>(result) = call(arguments, std::index_sequence_for<Parameters...>());
  }
};

} // namespace

void invoke(const RuntimeFunction& function, const void* const* arguments, void* result) {
  using namespace runtime;
  static constexpr void (*callers[])(const void* const*, void*) = {
#define RUNTIME_FUNCTION(name, Result, parameters, ...)                                            \
  Caller<tutti_##name, Result parameters>::invoke,
#include "runtime/abi/functions.def"
#undef RUNTIME_FUNCTION
  };
  callers[static_cast<size_t>(function.id())](arguments, result);
}

} // namespace tutti::ir
