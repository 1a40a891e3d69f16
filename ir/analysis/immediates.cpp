// Each sort of immediate is reduced to a key that can be compared and hashed. A new sort does not
// compile until it has one.
#include "ir/analysis/immediates.h"

#include <bit>

namespace tutti::ir {
namespace {

int keyOf(std::monostate /*nothing*/) { return 0; }
std::pair<unsigned, llvm::APInt> keyOf(const llvm::APInt& integer) {
  // The width comes first, as integers of different widths cannot be compared.
  return {integer.getBitWidth(), integer};
}
uint64_t keyOf(double number) { return std::bit_cast<uint64_t>(number); }
llvm::StringRef keyOf(llvm::StringRef text) { return text; }
std::pair<llvm::StringRef, VariableNumber> keyOf(VariableName name) {
  return {name.text, name.variable};
}
unsigned keyOf(FieldIndex field) { return field.value; }
uint16_t keyOf(Kinds kinds) { return llvm::to_underlying(kinds); }
llvm::StringRef keyOf(SymbolName symbol) { return symbol.text; }
template <typename Symbol>
Symbol* keyOf(Symbol* symbol) {
  return symbol;
}

template <typename Alternative>
bool haveSameKey(const Alternative& left, const Alternative& right) {
  return keyOf(left) == keyOf(right);
}

template <typename... Alternatives>
bool haveSameKey(const std::variant<Alternatives...>& left,
                 const std::variant<Alternatives...>& right) {
  return left.index() == right.index() &&
         std::visit([&]<typename T>(const T& held) { return haveSameKey(held, get<T>(right)); },
                    left);
}

template <typename Alternative>
llvm::hash_code hashOfKey(const Alternative& held) {
  return llvm::hash_combine(keyOf(held));
}

template <typename... Alternatives>
llvm::hash_code hashOfKey(const std::variant<Alternatives...>& variant) {
  return std::visit([](const auto& held) { return hashOfKey(held); }, variant);
}

} // namespace

bool isSame(const Immediate& left, const Immediate& right) { return haveSameKey(left, right); }
llvm::hash_code hashOf(const Immediate& immediate) { return hashOfKey(immediate); }

} // namespace tutti::ir
