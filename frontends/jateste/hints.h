// Advice for people who bring habits from other languages. Each hint is empty if there is none.
#pragma once

#include "frontends/jateste/tokens.h"
#include "ir/core/type.h"

namespace tutti::jateste {

llvm::StringRef hintForCharacter(char32_t character);
/// The operators of other languages that cannot be read as several of JaTesté's.
llvm::ArrayRef<llvm::StringRef> foreignOperators();
llvm::StringRef hintForOperator(llvm::StringRef text);
llvm::StringRef hintForDirective(llvm::StringRef name);
/// For a name that is neither declared nor a type.
llvm::StringRef hintForName(llvm::StringRef name);
/// For a method or field that strings and arrays have in other languages.
llvm::StringRef hintForMember(llvm::StringRef name);

// For the keywords of other languages, by what they start.
llvm::StringRef hintForModifier(llvm::StringRef word);
llvm::StringRef hintForStatement(llvm::StringRef word);
llvm::StringRef hintForDefinition(llvm::StringRef word);

llvm::StringRef hintForPrinting(const ir::Type* type);
llvm::StringRef hintForConversion(const ir::Type* from, const ir::Type* to);
llvm::StringRef hintForOperands(TokenKind op, const ir::Type* left, const ir::Type* right);

} // namespace tutti::jateste
