// JaTesté's types are TIR's, one for one; this file gives them their JaTesté names and rules.
#pragma once

#include "ir/core/type.h"

namespace tutti::jateste {

inline bool isInt(const ir::Type* type) { return type->isInteger() && type->isSigned(); }
inline bool isChar(const ir::Type* type) { return type->isInteger() && !type->isSigned(); }
inline bool isIntOrBool(const ir::Type* type) { return isInt(type) || type->isBool(); }
inline bool isPrintable(const ir::Type* type) {
  return type->isNumber() || type->isBool() || type->isString();
}
/// The type of a plain `NULL` until its context gives it another. No program can name it.
inline bool isUntypedNull(const ir::Type* type) {
  return type->isPointer() && type->pointee()->isVoid();
}

/// The type of the array that a value of `type` is, refers to or points to; otherwise null.
const ir::Type* arrayBehind(const ir::Type* type);

/// As a program writes it.
std::string spell(const ir::Type* type);

} // namespace tutti::jateste
