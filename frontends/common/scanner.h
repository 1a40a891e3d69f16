// The character-level work that every lexer needs.
#pragma once

#include "frontends/common/diagnostics.h"

namespace tutti {

class Scanner {
public:
  /// Starts after a first line that begins with "#!".
  Scanner(const SourceFile& file, Diagnostics& diagnostics);

  bool atEnd() const { return rest_.empty(); }
  llvm::StringRef rest() const { return rest_; }
  /// Returns NUL past the end.
  char peek(size_t ahead = 0) const { return ahead < rest_.size() ? rest_[ahead] : '\0'; }
  SourceOffset offset() const { return file_.end() - rest_.size(); }
  SourceRange rangeFrom(SourceOffset start) const { return {start, offset()}; }

  llvm::StringRef take(size_t count) {
    llvm::StringRef taken = rest_.take_front(count);
    rest_ = rest_.substr(count);
    return taken;
  }

  template <typename Predicate>
  llvm::StringRef takeWhile(Predicate matches) {
    return take(llvm::find_if_not(rest_, matches) - rest_.begin());
  }

  bool accept(llvm::StringRef text) { return rest_.consume_front(text); }
  void skipRestOfLine() { take(rest_.find('\n')); }
  /// Skips to the end of the file if `closer` does not come.
  void skipThrough(llvm::StringRef closer) {
    take(rest_.find(closer));
    accept(closer);
  }

  enum class Comments : uint8_t { LineOnly, LineAndBlock };
  /// Skips white space, `// …` and perhaps `/* … */`. Returns whether it passed a line end.
  bool skipSpace(Comments comments);

  /// Takes a literal that ends on its line with the quote that starts it, and in which a backslash
  /// protects the next character. Reports it as a `noun` and returns false if it does not end.
  bool takeQuoted(llvm::StringRef noun);

  /// Reports and skips the next character, which starts no token.
  Diagnostic& rejectCharacter();

  /// Whether an error made the rest of the file unreadable, so that it was skipped.
  bool gaveUp() const { return gaveUp_; }

private:
  bool skipUnicodeSpace();
  void giveUp();

  const SourceFile& file_;
  Diagnostics& diagnostics_;
  llvm::StringRef rest_;
  bool gaveUp_ = false;
};

} // namespace tutti
