// Cuts TIR text into tokens.
#pragma once

#include <llvm/ADT/StringRef.h>

#include <cstdint>
#include <string>

namespace tutti::ir {

/// Whether the character can stand in a name, a keyword or a number without quotes.
bool isNameCharacter(char character);

struct TextToken {
  enum Kind : uint8_t {
    End,
    /// A keyword, an operation with its attributes, or a number.
    Word,
    Quoted,
    /// One character, or "->".
    Punctuation,
    ValueName,
    BlockName,
    SymbolName,
    StructName,
    UnclosedQuote,
  };

  Kind kind = End;
  /// Without its sigil, quotes and escapes.
  std::string text;
  uint32_t line = 1;
  uint32_t column = 1;
};

class TextLexer {
public:
  explicit TextLexer(llvm::StringRef text) : rest_(text), lineStart_(text.data()) {}

  TextToken next();

private:
  void skipSpaceAndComments();
  bool readQuoted(std::string& text);

  llvm::StringRef rest_;
  const char* lineStart_;
  uint32_t line_ = 1;
};

} // namespace tutti::ir
