// Cuts an IML file into tokens.
#pragma once

#include "frontends/common/lexer_base.h"
#include "frontends/iml/tokens.h"

namespace tutti::iml {

LexedFile<TokenKind> lex(const SourceFile& file, Diagnostics& diagnostics);

/// The name that a word stands for: without its apostrophes, but for those at its end.
std::string canonicalName(llvm::StringRef word);

/// The text of some tokens, with each run of white space and comments reduced to one space.
std::string normalisedText(llvm::ArrayRef<Token> tokens, const SourceFile& file);

} // namespace tutti::iml
