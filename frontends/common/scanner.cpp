// Skips what stands between tokens, and says what is wrong with a character that starts none.
#include "frontends/common/scanner.h"

#include "frontends/common/encoding.h"
#include "frontends/common/messages.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Unicode.h>

namespace tutti {
namespace {

/// A character that word processors put in place of an ASCII one.
struct Lookalike {
  char32_t codePoint;
  char twin;
  const char* name;
};

constexpr Lookalike lookalikes[] = {
    {U'‘', '\'', "left single quotation mark"},
    {U'’', '\'', "right single quotation mark"},
    {U'‚', '\'', "low single quotation mark"},
    {U'′', '\'', "prime"},
    {U'“', '"', "left double quotation mark"},
    {U'”', '"', "right double quotation mark"},
    {U'„', '"', "low double quotation mark"},
    {U'″', '"', "double prime"},
    {U'«', '"', "left angle quotation mark"},
    {U'»', '"', "right angle quotation mark"},
    {U'‐', '-', "typographic hyphen"},
    {U'‑', '-', "non-breaking hyphen"},
    {U'‒', '-', "figure dash"},
    {U'–', '-', "typographic en dash"},
    {U'—', '-', "typographic em dash"},
    {U'−', '-', "typographic minus sign"},
    {U'×', '*', "multiplication sign"},
    {U'∗', '*', "typographic asterisk"},
    {U'ˆ', '^', "modifier circumflex"},
};

const Lookalike* findLookalike(char32_t codePoint) {
  const Lookalike* found = std::ranges::find(lookalikes, codePoint, &Lookalike::codePoint);
  return found == std::end(lookalikes) ? nullptr : found;
}

/// Returns the length of `text` through a closing quote, real or typographic, on its line, or 0.
size_t lengthThroughQuote(llvm::StringRef text, char quote) {
  for (size_t length = 0; length < text.size() && text[length] != '\n';) {
    Character next = firstCharacter(text.drop_front(length));
    length += next.size;
    const Lookalike* lookalike = findLookalike(next.codePoint);
    if (next.codePoint == static_cast<char32_t>(quote) || (lookalike && lookalike->twin == quote))
      return length;
  }
  return 0;
}

constexpr const char* adviceOnEncoding =
    "save it as plain text in UTF-8; UTF-16 is read only with a byte-order mark";

bool looksBinary(llvm::StringRef text) {
  // The start of a file is enough to tell, and keeps the test quick.
  constexpr size_t sampleSize = 4096;
  // A program may have a few control characters, in its literals.
  constexpr size_t minControls = 8;
  // One random byte in ten is a control character, which is well above this rate.
  constexpr size_t bytesPerControl = 32;
  llvm::StringRef sample = text.take_front(sampleSize);
  size_t controls = llvm::count_if(sample, [](unsigned char byte) {
    return byte < ' ' && !llvm::isSpace(byte) && byte != '\033';
  });
  return controls >= minControls && controls > sample.size() / bytesPerControl &&
         text.contains('\0');
}

} // namespace

Scanner::Scanner(const SourceFile& file, Diagnostics& diagnostics)
    : file_(file), diagnostics_(diagnostics), rest_(file.text()) {
  if (looksBinary(rest_)) {
    diagnostics.report(messages::binaryFile, SourceRange::at(offset())).help(adviceOnEncoding);
    giveUp();
  } else if (file.strayByte) {
    diagnostics.report(messages::mixedEncodings, SourceRange::at(*file.strayByte))
        .help("other characters look like UTF-8; retype this one, and save the file as UTF-8");
  }
  if (rest_.starts_with("#!"))
    skipRestOfLine();
}

bool Scanner::skipSpace(Comments comments) {
  if (diagnostics_.exceedsErrorLimit())
    giveUp();
  const char* start = rest_.data();
  while (true) {
    takeWhile([](char character) { return llvm::isSpace(character); });
    if (peek() == '/' && peek(1) == '/') {
      skipRestOfLine();
    } else if (peek() == '/' && peek(1) == '*' && comments == Comments::LineAndBlock) {
      size_t close = rest_.find("*/", 2);
      if (close == llvm::StringRef::npos) {
        diagnostics_.report(messages::unclosedComment, SourceRange{offset(), offset() + 2});
        giveUp();
      } else {
        take(close + 2);
      }
    } else if (llvm::isASCII(peek()) || !skipUnicodeSpace()) {
      return std::find(start, rest_.data(), '\n') != rest_.data();
    }
  }
}

// Skips a no-break space: an ordinary, figure, narrow or zero-width one.
bool Scanner::skipUnicodeSpace() {
  return accept("\u00A0") || accept("\u2007") || accept("\u202F") || accept("\uFEFF");
}

bool Scanner::takeQuoted(llvm::StringRef noun) {
  SourceOffset start = offset();
  llvm::StringRef quote = take(1);
  while (!atEnd() && peek() != '\n') {
    if (accept(quote))
      return true;
    take(peek() == '\\' && peek(1) != '\n' ? 2 : 1);
  }
  diagnostics_.report(messages::unclosedLiteral, rangeFrom(start), noun, quote);
  return false;
}

Diagnostic& Scanner::rejectCharacter() {
  SourceOffset start = offset();
  auto [codePoint, size] = firstCharacter(rest_);
  llvm::StringRef character = take(size);
  SourceRange range = rangeFrom(start);

  if (codePoint == 0) {
    giveUp();
    return diagnostics_.report(messages::notText, range).help(adviceOnEncoding);
  }
  if (const Lookalike* lookalike = findLookalike(codePoint)) {
    // What stands between two such quotes is text, and must not be read as code.
    if (lookalike->twin == '"' || lookalike->twin == '\'')
      take(lengthThroughQuote(rest_, lookalike->twin));
    Diagnostic& diagnostic =
        diagnostics_.report(messages::typographicCharacter, range, character, lookalike->name,
                            unsigned{codePoint}, lookalike->twin);
    diagnostic.replacement = lookalike->twin;
    return diagnostic;
  }

  std::string code = llvm::formatv("U+{0:X-4}", unsigned{codePoint});
  std::string quoted = "'" + character.str() + "'";
  if (!llvm::sys::unicode::isPrintable(static_cast<int>(codePoint)))
    return diagnostics_.report(messages::strayCharacter, range, code);
  return diagnostics_.report(messages::strayCharacter, range,
                             size == 1 ? quoted : quoted + " (" + code + ")");
}

void Scanner::giveUp() {
  gaveUp_ = true;
  take(rest_.size());
}

} // namespace tutti
