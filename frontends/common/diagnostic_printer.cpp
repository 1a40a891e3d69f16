// Lays out each diagnostic's source line and caret by the widths that characters have on a
// terminal.
#include "frontends/common/diagnostic_printer.h"

#include "frontends/common/encoding.h"

#include <llvm/Support/Unicode.h>

namespace tutti {
namespace {

using Colour = llvm::raw_ostream::Colors;

constexpr size_t tabWidth = 8;
/// A line may be a whole generated program, so only this many bytes on each side of the caret show.
constexpr SourceOffset contextSize = 100;
/// A message may quote a name or a number of any length, so one with more bytes loses its middle.
constexpr size_t maxMessageSize = 600;
/// This much stays at each end, as the end often says what to do.
constexpr size_t keptOfLongMessage = 200;

struct Glyph {
  std::string text;
  size_t width;
};

/// Returns how a character looks on a terminal. Control characters must not reach one.
Glyph glyphFor(llvm::StringRef character, size_t column) {
  if (character == "\t") {
    size_t width = tabWidth - column % tabWidth;
    return {std::string(width, ' '), width};
  }
  if (int width = llvm::sys::unicode::columnWidthUTF8(character); width >= 0)
    return {character.str(), static_cast<size_t>(width)};
  std::string code = llvm::formatv("<U+{0:X-4}>", unsigned{firstCharacter(character).codePoint});
  return {code, code.size()};
}

std::string printable(llvm::StringRef text) {
  if (text.size() > maxMessageSize) {
    llvm::StringRef start = text.take_front(keptOfLongMessage);
    llvm::StringRef end = text.take_back(keptOfLongMessage).drop_while(isContinuationByte);
    while (isContinuationByte(text[start.size()]))
      start = start.drop_back();
    return printable(start) + "..." + printable(end);
  }
  std::string shown;
  for (size_t size = 0; !text.empty(); text = text.drop_front(size)) {
    size = firstCharacter(text).size;
    shown += glyphFor(text.take_front(size), 0).text;
  }
  return shown;
}

/// A source line, and the line of marks that goes under it.
struct Snippet {
  std::string source;
  std::string marks;
};

Snippet makeSnippet(const SourceFile& file, Highlight place) {
  SourceRange line = file.lineAround(place.caret);
  SourceRange shown = line;
  if (line.end - line.begin > 2 * contextSize)
    shown = {place.caret - std::min(contextSize, place.caret - line.begin),
             std::min(line.end, place.caret + contextSize)};
  while (shown.begin < line.end && isContinuationByte(file.text({shown.begin, line.end}).front()))
    ++shown.begin;

  Snippet snippet;
  if (shown.begin != line.begin)
    snippet = {"...", "   "};
  std::optional<size_t> caretColumn;
  SourceOffset offset = shown.begin;
  // A control character is shown by its number, which takes more room.
  while (offset < shown.end &&
         (!caretColumn || snippet.marks.size() < *caretColumn + 2 * contextSize)) {
    llvm::StringRef rest = file.text({offset, line.end});
    llvm::StringRef character = rest.take_front(firstCharacter(rest).size);
    Glyph glyph = glyphFor(character, snippet.marks.size());
    if (offset == place.caret)
      caretColumn = snippet.marks.size();
    snippet.source += glyph.text;
    snippet.marks.append(glyph.width,
                         offset >= place.range.begin && offset < place.range.end ? '~' : ' ');
    offset += character.size();
  }
  if (offset < line.end)
    snippet.source += "...";
  snippet.marks.replace(caretColumn.value_or(snippet.marks.size()), 1, "^");
  snippet.marks.erase(snippet.marks.find_last_not_of(' ') + 1);
  return snippet;
}

class Printer {
public:
  Printer(const SourceManager& sources, llvm::raw_ostream& out) : sources_(sources), out_(out) {}

  void print(const Diagnostic& diagnostic) {
    bool isError = diagnostic.severity == Severity::Error;
    printLocation(diagnostic.place);
    write(isError ? Colour::RED : Colour::MAGENTA, isError ? "error: " : "warning: ");
    write(Colour::SAVEDCOLOR, printable(diagnostic.text));
    out_ << '\n';
    printSnippet(diagnostic.place, diagnostic.replacement);
    for (const Diagnostic::Note& note : diagnostic.notes) {
      if (note.place)
        printLocation(*note.place);
      else
        out_ << "      = ";
      write(Colour::CYAN, "note: ");
      out_ << printable(note.text) << '\n';
      if (note.place)
        printSnippet(*note.place, "");
    }
  }

private:
  void write(Colour colour, llvm::StringRef text) {
    (out_.changeColor(colour, /*Bold=*/true) << text).resetColor();
  }

  void printLocation(Highlight place) {
    const SourceFile& file = sources_.fileAt(place.caret);
    ir::Location location = file.locate(place.caret);
    write(Colour::SAVEDCOLOR,
          llvm::formatv("{0}:{1}:{2}: ", file.path(), location.line, location.column).str());
  }

  void printSnippet(Highlight place, llvm::StringRef replacement) {
    const SourceFile& file = sources_.fileAt(place.caret);
    Snippet snippet = makeSnippet(file, place);
    std::string number = llvm::formatv("{0,5}", file.locate(place.caret).line);
    out_ << number << " | " << snippet.source << '\n';
    out_.indent(number.size()) << " | ";
    write(Colour::GREEN, snippet.marks);
    out_ << '\n';
    if (replacement.empty())
      return;
    (out_.indent(number.size()) << " | ").indent(snippet.marks.find('^'));
    write(Colour::GREEN, printable(replacement));
    out_ << '\n';
  }

  const SourceManager& sources_;
  llvm::raw_ostream& out_;
};

} // namespace

void printDiagnostics(Diagnostics& diagnostics, const SourceManager& sources,
                      llvm::raw_ostream& out) {
  std::vector<Diagnostic> all = diagnostics.take();
  for (const Diagnostic& diagnostic : all)
    Printer(sources, out).print(diagnostic);
  if (diagnostics.isMuted() && !all.empty())
    out << "stopped after " << Diagnostics::maxErrors << " errors\n";
  out.flush();
}

} // namespace tutti
