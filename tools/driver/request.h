// What the user asked for, once the command line has been understood.
#pragma once

#include "frontends/common/frontend.h"
#include "runtime/harness/options.h"

#include <map>

namespace tutti::driver {

enum class Command : uint8_t { Run, Build, Test, Check, Lsp };

/// What `build --emit` can make.
enum class Artefact : uint8_t {
  Tokens,
  Ast,
  AstDot,
  Python,
  CHeader,
  Tir,
  Llvm,
  Assembly,
  Object,
  Library,
  Executable
};

/// The values given for the options in `runtime::testOptionTable`, by name.
using TestArguments = std::map<std::string, std::string>;

/// The result refers to `arguments`.
runtime::TestOptions asTestOptions(const TestArguments& arguments);
/// Spells the same options for a test executable.
std::vector<std::string> asCommandLine(const TestArguments& arguments);

struct Request {
  Command command = Command::Run;
  /// Only `check` has more than one.
  std::vector<std::string> files;
  /// C objects, archives and shared libraries.
  std::vector<std::string> libraries;
  /// The languages that this command can compile.
  llvm::ArrayRef<Language> languages;
  /// Null if the extension decides.
  const Language* language = nullptr;
  WarningPolicy warnings = WarningPolicy::Show;
  bool allowGlobals = false;
  bool usesColour = false;
  bool showsTimes = false;
  bool hasDebugInfo = false;
  /// Empty if the compiler is to choose.
  std::optional<unsigned> optimisationLevel;

  // For `build`
  Artefact artefact = Artefact::Executable;
  bool buildsTests = false;
  bool buildsLibrary = false;
  std::optional<std::string> output;
  std::optional<std::string> depfile;
  std::string cpu;
  bool linksStatically = false;

  /// For `build`, these become the executable's defaults.
  TestArguments tests;

  /// Returns the language that was asked for, or else the extension's, in any letter case.
  llvm::Expected<const Language*> languageOf(llvm::StringRef path) const;
  bool wantsLibrary() const {
    return buildsLibrary || artefact == Artefact::Library || artefact == Artefact::CHeader;
  }
};

} // namespace tutti::driver
