// Takes one source file through the phases of a plan. It does as the plan says, and chooses
// nothing.
#pragma once

#include "codegen/output/jit.h"
#include "tools/driver/phase_timer.h"
#include "tools/driver/plan.h"

namespace tutti::driver {

/// The failure of a compilation whose errors have been printed.
class SourceErrors : public llvm::ErrorInfo<SourceErrors> {
public:
  static constexpr char ID = 0;
  void log(llvm::raw_ostream& out) const override { out << "the source has errors"; }
  std::error_code convertToErrorCode() const override { return llvm::inconvertibleErrorCode(); }
};

class Session {
public:
  explicit Session(const Plan& plan);

  /// Reads the file and makes its frontend. Call this first.
  llvm::Error open(llvm::StringRef path, llvm::Expected<const Language*> language);
  /// Runs the phases in order, and returns the bytes that the last of them makes, if it makes any.
  llvm::Expected<std::string> run(llvm::ArrayRef<Phase> phases, PhaseTimer& timer);
  /// Links the module's object code into this process. The program lives as long as the session.
  llvm::Expected<const runtime::Program*> load(llvm::StringRef object);

  const ir::Module& module() const { return compilation_.module; }
  ModuleSummary summarise() const;

  /// Whether `path` names the source, a file that it includes, or a library.
  bool isInput(llvm::StringRef path) const;
  /// Returns the paths of all those files.
  std::vector<std::string> inputs() const;

private:
  llvm::Error runPhase(Phase phase, PhaseTimer& timer);
  llvm::Error printTokens();
  llvm::Error parse();
  llvm::Error printAst(void (Outline::*print)(llvm::raw_ostream&) const);
  llvm::Error check();
  llvm::Error translateToPython();
  llvm::Error lower();
  llvm::Error checkExports();
  llvm::Error runPasses(llvm::ArrayRef<llvm::StringRef> names);
  llvm::Error emit(Phase phase, PhaseTimer& timer);
  llvm::Error link();

  /// Prints the diagnostics so far, and fails with `SourceErrors` if one of them is an error.
  llvm::Error flushDiagnostics();
  void reportAt(ir::Location location, const Message& message, llvm::StringRef name);

  const Plan& plan_;
  /// Tutti's own tests set this, to have the IR verified after each step.
  bool verifies_;
  Compilation compilation_;
  const SourceFile* file_ = nullptr;
  bool readsStandardInput_ = false;
  std::unique_ptr<Frontend> frontend_;
  /// False if checking the tree would give false errors.
  bool isTreeCheckable_ = false;
  /// The bytes that the latest phase has made, for the next one or for the caller.
  std::string output_;
  std::optional<codegen::Jit> jit_;
};

} // namespace tutti::driver
