// Takes an input through each phase that the driver or the language server would, without running
// it.
#include "test/fuzz/parsers/checks.h"

#include "frontends/common/diagnostic_printer.h"
#include "frontends/common/name_index.h"
#include "ir/passes/pass_manager.h"
#include "ir/text/parser.h"
#include "ir/text/printer.h"
#include "ir/verifier/verifier.h"

namespace tutti::fuzz {
namespace {

std::string textOf(const ir::Module& module) {
  std::string text;
  llvm::raw_string_ostream out(text);
  ir::print(module, out);
  return text;
}

llvm::Error checkTextForm(ir::Module& module) {
  if (llvm::Error error = ir::verify(module))
    return llvm::createStringError("invalid TIR: " + toString(std::move(error)));
  std::string text = textOf(module);
  ir::Module copy;
  llvm::Error error = ir::parse(text, "printed.tir", copy);
  if (!error)
    error = ir::verify(copy);
  if (error)
    return llvm::createStringError("printed TIR is refused: " + toString(std::move(error)) + "\n" +
                                   text);
  // The parser names a module without files after its text.
  if (module.files.empty())
    copy.files.clear();
  if (std::string again = textOf(copy); again != text)
    return llvm::createStringError("printed TIR changes when parsed:\n" + text + "\nbecomes\n" +
                                   again);
  return llvm::Error::success();
}

/// One file with its frontend, as the driver sets them up.
class Attempt {
public:
  Attempt(const Language& language, llvm::StringRef text, Goal goal)
      : file_(compilation_.sources.addText(("input" + language.extension).str(), text)) {
    compilation_.goal = goal;
    frontend_ = language.makeFrontend(compilation_);
  }

  void printTokens() { frontend_->printTokens(file_, llvm::nulls()); }

  /// Returns whether there is no error.
  bool check() {
    bool isComplete = frontend_->parse(file_);
    if (!compilation_.diagnostics.hasErrors())
      frontend_->outline()->printText(llvm::nulls());
    if (isComplete)
      frontend_->check();
    return finishDiagnostics();
  }

  /// As the language server does, which goes on however broken the tree is.
  void index() {
    NameIndex names;
    compilation_.names = &names;
    compilation_.diagnostics = Diagnostics(WarningPolicy::Show, Audience::Editor);
    if (!frontend_->parse(file_) || compilation_.diagnostics.isMuted())
      compilation_.diagnostics.muteForEditor();
    frontend_->check();
    for (const Occurrence& occurrence : names.occurrences())
      if (occurrence.isDeclaration())
        occurrence.entity->describe();
    compilation_.names = nullptr;
  }

  llvm::Error lower() {
    frontend_->lower();
    // The module must not point into the tree.
    frontend_.reset();
    return checkModule(compilation_.module);
  }

  void translateToPython() {
    frontend_->translateToPython();
    finishDiagnostics();
  }

private:
  bool finishDiagnostics() {
    printDiagnostics(compilation_.diagnostics, compilation_.sources, llvm::nulls());
    return !compilation_.diagnostics.hasErrors();
  }

  Compilation compilation_;
  const SourceFile& file_;
  std::unique_ptr<Frontend> frontend_;
};

} // namespace

llvm::Expected<bool> checkSource(const Language& language, llvm::StringRef text) {
  Attempt(language, text, Goal::Check).printTokens();
  Attempt(language, text, Goal::Check).index();
  // A whole program or its tests only add to what the checker asks.
  for (Goal goal : {Goal::Library, Goal::Program, Goal::Tests}) {
    if (goal == Goal::Tests && !language.hasTests)
      continue;
    Attempt attempt(language, text, goal);
    if (attempt.check()) {
      if (llvm::Error error = attempt.lower())
        return error;
    } else if (goal == Goal::Library) {
      return false;
    }
  }
  if (language.translatesToPython)
    if (Attempt attempt(language, text, Goal::Program); attempt.check())
      attempt.translateToPython();
  return true;
}

llvm::Expected<bool> checkTir(llvm::StringRef text) {
  ir::Module module;
  if (llvm::errorToBool(ir::parse(text, "input.tir", module)) ||
      llvm::errorToBool(ir::verify(module)))
    return false;
  if (llvm::Error error = checkModule(module))
    return error;
  return true;
}

llvm::Error checkModule(ir::Module& module) {
  if (llvm::Error error = checkTextForm(module))
    return error;
  if (llvm::Error error = ir::PassManager::optimising().run(module, /*verifyEach=*/true))
    return error;
  return checkTextForm(module);
}

} // namespace tutti::fuzz
