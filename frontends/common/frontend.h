// What the driver and the language server need from a language.
#pragma once

#include "frontends/common/diagnostics.h"
#include "frontends/common/outline.h"
#include "frontends/common/token.h"
#include "ir/core/module.h"

#include <memory>
#include <optional>

namespace tutti {

class NameIndex;

enum class Goal : uint8_t {
  /// Only diagnostics are wanted: the file need not be a whole program, and is not lowered.
  Check,
  Program,
  Tests,
  /// Functions for C to call. A language that has no such thing leaves `isLibrary` unset.
  Library,
};

/// What one compilation's phases share.
struct Compilation {
  Goal goal = Goal::Check;
  bool allowGlobals = false;
  SourceManager sources;
  Diagnostics diagnostics;
  /// The checker takes its types from here, and lowering fills it.
  ir::Module module;
  /// The checker fills this. It is null unless an editor wants it.
  NameIndex* names = nullptr;
};

/// Compiles one program, whatever its language; phases.h has the implementation. The driver calls
/// `parse`, `check` and `lower` in that order.
class Frontend {
public:
  explicit Frontend(Compilation& compilation) : compilation_(compilation) {}
  virtual ~Frontend() = default;

  virtual llvm::ArrayRef<TokenInfo> tokenKinds() const = 0;
  /// The last token is the end of the file.
  virtual std::vector<Lexeme> tokenise(const SourceFile& file, Diagnostics& diagnostics) const = 0;
  /// Prints a line for each token, with its place, kind and text, for `--emit tokens`.
  void printTokens(const SourceFile& file, llvm::raw_ostream& out) const;

  /// Parses the file and those it refers to. Returns whether the tree, errors or not, is complete
  /// enough that checking it will give no false errors.
  virtual bool parse(const SourceFile& file) = 0;
  /// Returns the main file's tree, if the language can show it. Call it only without errors.
  virtual std::optional<Outline> outline() const = 0;
  /// For an editor, it is called even if the tree is not complete.
  virtual void check() = 0;
  /// Call this only if there was no error.
  virtual void lower() = 0;
  /// Takes the place of `lower` in a language that `translatesToPython`. It may report errors.
  virtual std::string translateToPython() = 0;

protected:
  Compilation& compilation_;
};

struct Language {
  /// The value of `--lang` that selects it.
  llvm::StringRef name;
  llvm::StringRef title;
  llvm::StringRef extension;
  std::unique_ptr<Frontend> (*makeFrontend)(Compilation& compilation);
  /// The names that are keywords only in some places.
  llvm::ArrayRef<llvm::StringRef> contextualKeywords = {};
  bool hasTests = false;
  bool translatesToPython = false;

  /// The comparison ignores letter case.
  bool hasExtensionOf(llvm::StringRef path) const;
};

/// A file of a language's own library, which is part of the compiler.
struct EmbeddedFile {
  llvm::StringRef name;
  llvm::StringRef text;
};

} // namespace tutti
