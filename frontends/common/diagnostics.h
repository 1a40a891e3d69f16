// Collects a compilation's errors and warnings. Each folder lists its own in a messages.h.
#pragma once

#include "frontends/common/source.h"

#include <llvm/Support/FormatVariadic.h>

#include <map>

namespace tutti {

enum class Severity : uint8_t { Error, Warning };

/// A kind of diagnostic. The format is LLVM's `formatv`: {0} is the first argument, {{ a brace.
struct Message {
  Severity severity;
  const char* format;
};

constexpr Message error(const char* format) { return {Severity::Error, format}; }
constexpr Message warning(const char* format) { return {Severity::Warning, format}; }

/// A place to show: a range, underlined, with a caret in it.
struct Highlight {
  Highlight(SourceRange range) : range(range), caret(range.begin) {}
  Highlight(SourceRange range, SourceOffset caret) : range(range), caret(caret) {}

  SourceRange range;
  SourceOffset caret;
};

struct Diagnostic {
  struct Note {
    std::optional<Highlight> place;
    std::string text;
  };

  Severity severity;
  Highlight place;
  std::string text;
  /// Shown under the caret, as what to write there.
  std::string replacement = {};
  std::vector<Note> notes = {};

  /// Points at another place.
  Diagnostic& note(Highlight other, const llvm::Twine& message);
  /// Says what to do. Adds nothing if the message is empty.
  Diagnostic& help(const llvm::Twine& message);
  /// Adds "did you mean", unless the name is empty.
  Diagnostic& suggest(llvm::StringRef name);
};

enum class WarningPolicy : uint8_t { Show, Hide, AsErrors };

class Diagnostics {
public:
  /// After this many errors, more would only cost time.
  static constexpr size_t maxErrors = 100;

  explicit Diagnostics(WarningPolicy policy = WarningPolicy::Show) : policy_(policy) {}

  template <typename... Arguments>
  Diagnostic& report(const Message& message, Highlight place, const Arguments&... arguments) {
    return add({message.severity, place, llvm::formatv(message.format, arguments...).str()});
  }

  bool hasErrors() const { return errorCount_ != 0; }
  bool isFull() const { return errorCount_ > maxErrors; }

  /// Removes and returns what has been reported, in the order of the source.
  std::vector<Diagnostic> take();

private:
  Diagnostic& add(Diagnostic diagnostic);

  WarningPolicy policy_;
  size_t errorCount_ = 0;
  std::multimap<SourceOffset, Diagnostic> reported_;
  /// Takes the notes of a diagnostic that will not be shown.
  std::optional<Diagnostic> discarded_;
};

} // namespace tutti
