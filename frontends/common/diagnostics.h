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

/// Highlights an expression, with the caret where its errors point.
template <typename Expr>
Highlight highlight(const Expr& expr) {
  return {expr.range, expr.anchor};
}

/// Gives a number with its noun, as in "1 word" and "2 words".
std::string counted(int64_t count, llvm::StringRef noun);

struct Diagnostic {
  struct Note {
    std::optional<Highlight> place;
    std::string text;
  };

  Severity severity;
  Highlight place;
  std::string text;
  /// This is shown under the caret, as what to write there.
  std::string replacement = {};
  std::vector<Note> notes = {};

  /// Points at another place.
  Diagnostic& note(Highlight other, const llvm::Twine& message);
  /// Says what to do. Adds nothing if the message is empty.
  Diagnostic& help(const llvm::Twine& message);
  /// Adds "did you mean", unless the name is empty.
  Diagnostic& suggest(llvm::StringRef name);
  /// Prefers the hint if there is one, as it knows more than a guess from the spelling.
  Diagnostic& helpOrSuggest(llvm::StringRef hint, llvm::StringRef name) {
    return hint.empty() ? suggest(name) : help(hint);
  }
};

enum class WarningPolicy : uint8_t { Show, Hide, AsErrors };

/// Where further errors would be false or too many, the compiler stops. An editor goes on without
/// showing them, as it still wants to know what the names mean.
enum class Audience : uint8_t { Compiler, Editor };

class Diagnostics {
public:
  /// After this many errors, more would only cost time.
  static constexpr size_t maxErrors = 100;
  /// An editor still wants the names of a badly broken file, but not at any cost.
  static constexpr size_t maxErrorsForEditor = 20 * maxErrors;

  explicit Diagnostics(WarningPolicy policy = WarningPolicy::Show,
                       Audience audience = Audience::Compiler)
      : policy_(policy), audience_(audience) {}

  template <typename... Arguments>
  Diagnostic& report(const Message& message, Highlight place, const Arguments&... arguments) {
    return add({message.severity, place, llvm::formatv(message.format, arguments...).str()});
  }

  bool hasErrors() const { return errorCount_ != 0; }
  /// The count includes the errors that are not shown.
  size_t errorCount() const { return errorCount_; }
  /// Whether nothing more will be shown, so that hints and suggestions are not worth their time.
  bool isMuted() const { return errorCount_ > maxErrors || isMutedForEditor_; }
  /// Whether there are so many errors that all work should end.
  bool exceedsErrorLimit() const {
    return errorCount_ > (audience_ == Audience::Editor ? maxErrorsForEditor : maxErrors);
  }
  /// Call this where further errors may be false. For an editor, it hides them and returns true.
  /// Otherwise it returns false, and the caller should stop.
  bool muteForEditor() { return isMutedForEditor_ = audience_ == Audience::Editor; }

  /// Removes and returns what has been reported, in the order of the source.
  std::vector<Diagnostic> take();

private:
  Diagnostic& add(Diagnostic diagnostic);

  WarningPolicy policy_;
  Audience audience_;
  bool isMutedForEditor_ = false;
  size_t errorCount_ = 0;
  std::multimap<SourceOffset, Diagnostic> reported_;
  /// Takes the notes of a diagnostic that will not be shown.
  std::optional<Diagnostic> discarded_;
};

} // namespace tutti
