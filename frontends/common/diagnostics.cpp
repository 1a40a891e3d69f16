// Applies the policy for warnings and the cap on errors, and keeps diagnostics sorted by place.
#include "frontends/common/diagnostics.h"

namespace tutti {

std::string counted(int64_t count, llvm::StringRef noun) {
  return llvm::formatv("{0} {1}{2}", count, noun, count == 1 ? "" : "s");
}

Diagnostic& Diagnostic::note(Highlight other, const llvm::Twine& message) {
  notes.push_back({other, message.str()});
  return *this;
}

Diagnostic& Diagnostic::help(const llvm::Twine& message) {
  if (std::string advice = message.str(); !advice.empty())
    notes.push_back({std::nullopt, std::move(advice)});
  return *this;
}

Diagnostic& Diagnostic::suggest(llvm::StringRef name) {
  if (!name.empty()) {
    text += ("; did you mean '" + name + "'?").str();
    replacement = name;
  }
  return *this;
}

Diagnostic& Diagnostics::add(Diagnostic diagnostic) {
  if (diagnostic.severity == Severity::Warning && policy_ == WarningPolicy::AsErrors) {
    diagnostic.severity = Severity::Error;
    diagnostic.text += " [--strict]";
  }
  errorCount_ += diagnostic.severity == Severity::Error;
  if (isMuted() || (diagnostic.severity == Severity::Warning && policy_ == WarningPolicy::Hide))
    return discarded_.emplace(std::move(diagnostic));
  SourceOffset place = diagnostic.place.caret;
  return reported_.emplace(place, std::move(diagnostic))->second;
}

std::vector<Diagnostic> Diagnostics::take() {
  std::vector<Diagnostic> all;
  for (auto& [place, diagnostic] : std::exchange(reported_, {}))
    all.push_back(std::move(diagnostic));
  return all;
}

} // namespace tutti
