// Cuts a KIDEB file into tokens.
#pragma once

#include "frontends/common/lexer_base.h"
#include "frontends/kideb/tokens.h"

namespace tutti::kideb {

LexedFile<TokenKind> lex(const SourceFile& file, Diagnostics& diagnostics);

/// The bytes that a quoted literal stands for.
std::string literalBytes(llvm::StringRef literal);

} // namespace tutti::kideb
