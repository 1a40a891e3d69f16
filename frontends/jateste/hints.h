// Advice for people who bring habits from C, Java or Python. Each returns "" if it has none.
#pragma once

#include "frontends/jateste/tokens.h"
#include "ir/type.h"

namespace tutti::jateste {

llvm::StringRef hintForCharacter(char character);
llvm::StringRef hintForDirective(llvm::StringRef name);
/// For a name that is neither declared nor a type.
llvm::StringRef hintForName(llvm::StringRef name);
/// For a word that starts a statement or a declaration in other languages.
llvm::StringRef hintForKeyword(llvm::StringRef word);
llvm::StringRef hintForConversion(const ir::Type* from, const ir::Type* to);
llvm::StringRef hintForOperands(TokenKind op, const ir::Type* left, const ir::Type* right);

} // namespace tutti::jateste
