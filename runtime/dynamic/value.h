// Making dynamic values, taking them apart, and refusing those of the wrong type.
#pragma once

#include "runtime/abi/layouts.h"

#include <bit>

namespace tutti::runtime {

inline Dynamic box(bool value) { return {value, Tag::Bool, 0}; }
inline Dynamic box(Big value) {
  return {static_cast<uint64_t>(value.word), value.isSmall() ? Tag::Small : Tag::Big, 0};
}
inline Dynamic box(double value) { return {std::bit_cast<uint64_t>(value), Tag::Float, 0}; }
inline Dynamic box(String value) {
  return {std::bit_cast<uint64_t>(value.buffer), Tag::String, value.length};
}
inline Dynamic box(List* list) { return {std::bit_cast<uint64_t>(list), Tag::List, 0}; }
inline Dynamic box(Hash* hash) { return {std::bit_cast<uint64_t>(hash), Tag::Hash, 0}; }
inline Dynamic boxCount(uint32_t count) { return box(Big{int64_t{count} * 2}); }

inline bool isInteger(Dynamic value) { return value.tag == Tag::Small || value.tag == Tag::Big; }
inline bool isNumber(Dynamic value) { return isInteger(value) || value.tag == Tag::Float; }
inline bool isTruthy(Dynamic value) { return value.tag > Tag::Bool || value.payload != 0; }

/// Nil gives zero.
inline Big asBig(Dynamic value) { return {static_cast<int64_t>(value.payload)}; }
inline double asFloat(Dynamic value) { return std::bit_cast<double>(value.payload); }
inline String asString(Dynamic value) {
  return {std::bit_cast<StringBuffer*>(value.payload), value.length};
}
inline List& asList(Dynamic value) { return *std::bit_cast<List*>(value.payload); }
inline Hash& asHash(Dynamic value) { return *std::bit_cast<Hash*>(value.payload); }

/// Of a number, or nil.
double toFloat(Dynamic number);

const char* typeName(Dynamic value);
[[noreturn]] void failOperands(const char* operation, Dynamic left, Dynamic right, Site site);
[[noreturn]] void failOperand(const char* operation, Dynamic operand, Site site);

} // namespace tutti::runtime
