// Cuts a JaTesté file into tokens.
#pragma once

#include "frontends/common/lexer_base.h"
#include "frontends/jateste/tokens.h"

namespace tutti::jateste {

LexedFile<TokenKind> lex(const SourceFile& file, Diagnostics& diagnostics);

/// The bytes that a character or string literal stands for.
std::string literalBytes(llvm::StringRef literal);

} // namespace tutti::jateste
