// IML's types, which are TIR's: their names, their ranges, and which widens to which.
#pragma once

#include "frontends/iml/tokens.h"
#include "ir/core/type.h"

#include <llvm/ADT/APInt.h>

namespace tutti::iml {

const ir::Type* typeFor(TokenKind keyword, ir::TypeTable& types);
std::string nameOf(const ir::Type* type);

/// The casts that are written like calls.
inline constexpr std::pair<llvm::StringLiteral, TokenKind> conversions[] = {
    {"toInt32", TokenKind::Int32},
    {"toInt64", TokenKind::Int64},
    {"toInt1024", TokenKind::Int1024}};
std::optional<TokenKind> conversionNamed(llvm::StringRef wanted);

/// Whether a value converts without a cast, as it does to its own type.
bool widensTo(const ir::Type* from, const ir::Type* to);
/// The type in which an operator computes, or null if the two do not mix.
const ir::Type* commonType(const ir::Type* left, const ir::Type* right);

/// `value` is signed, and of any width.
bool holds(const ir::Type* integerType, const llvm::APInt& value);

} // namespace tutti::iml
