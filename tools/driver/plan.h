// What the driver is to do for a request, as a plain value. All choices of phases, passes, level,
// tier and outputs are made here, without side effects; session.h and commands.h carry them out.
#pragma once

#include "codegen/options.h"
#include "tools/driver/output_file.h"
#include "tools/driver/request.h"

namespace tutti::driver {

/// What becomes of the result of a plan's phases.
enum class Action : uint8_t {
  /// The diagnostics are all that is wanted, for each of the files.
  Check,
  WriteOutput,
  /// The module runs in this process, in the tier that `chooseTier` gives.
  RunInProcess,
  /// This process is replaced by the executable.
  RunExecutable,
  /// There are no phases, as the language server runs the frontends itself.
  ServeEditor,
};

enum class Phase : uint8_t {
  PrintTokens,
  Parse,
  PrintAst,
  PrintAstDot,
  Check,
  TranslateToPython,
  Lower,
  /// Refuses a library that exports one of the runtime's names.
  CheckExports,
  PrintCHeader,
  /// Runs `Plan::earlyPasses`.
  RunEarlyPasses,
  /// Runs `Plan::passes`.
  RunPasses,
  PrintTir,
  // Each of these three goes all the way from TIR, through LLVM's passes.
  EmitLlvm,
  EmitAssembly,
  EmitObject,
  Archive,
  Link,
};

struct Plan {
  Action action = Action::Check;
  /// In order. The last one makes the output, and an error ends them.
  std::vector<Phase> phases;
  /// For `RunInProcess`, these follow if and when native code is wanted.
  std::vector<Phase> nativePhases;

  // The frontend
  Goal goal = Goal::Check;
  WarningPolicy warnings = WarningPolicy::Show;
  bool usesColour = false;
  bool allowGlobals = false;
  ir::Debugging debugging = ir::Debugging::None;
  bool keepsGeneratedTests = true;

  // TIR's passes, by the names that `ir::PassManager` takes
  /// These run before a tier is chosen, so they delay the start of every program.
  std::vector<llvm::StringRef> earlyPasses;
  std::vector<llvm::StringRef> passes;

  // Native code
  /// `chooseOptimisationLevel` has the last word on the level. The session finds gdb's script.
  codegen::Options code;
  /// Whether the request leaves it open to start in the interpreter.
  bool allowsTiers = false;
  /// Whether a large module, for which the user would have to wait, is left unoptimised.
  bool limitsCompileTime = false;
  /// Freeing LLVM's module takes a while, and only a program in this process could use the room.
  bool freesLlvmModule = true;
  std::vector<std::string> libraries;
  bool linksStatically = false;

  // For `WriteOutput`
  /// "-" is standard output.
  std::string outputPath;
  FileMode outputMode = FileMode::Plain;
  std::optional<std::string> depfile;
};

Plan planFor(const Request& request);

/// Fails if the plan needs something that the language lacks.
llvm::Error checkLanguageSupports(const Plan& plan, const Language& language);

/// All that the remaining choices need to know of a module.
struct ModuleSummary {
  bool canBeReplayed;
  size_t instructionCount;
};

enum class Tier : uint8_t {
  /// Starts in the interpreter, and changes to native code if the run lasts (tiers.h).
  Interpreter,
  Native,
};

/// The tier in which to start, given the module after `Plan::phases`.
Tier chooseTier(const Plan& plan, ModuleSummary module);

/// In TIR instructions. On a larger module, LLVM would spend longer than most tests run.
inline constexpr size_t maxOptimisedTestSize = 10'000;

/// LLVM's level, given the module after `Plan::passes`.
unsigned chooseOptimisationLevel(const Plan& plan, ModuleSummary module);

} // namespace tutti::driver
