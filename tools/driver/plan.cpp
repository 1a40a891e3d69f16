// The driver's policy: what each command, artefact and option asks of the pipeline.
#include "tools/driver/plan.h"

#include <llvm/Support/Path.h>

namespace tutti::driver {
namespace {

/// The manual promises this level for `build`, and a long run is to get the same code.
constexpr unsigned defaultOptimisationLevel = 2;

/// Empty if the compiler is to choose.
std::optional<unsigned> requestedLevel(const Request& request) {
  // Optimised code has lost most of its variables.
  return request.hasDebugInfo ? request.optimisationLevel.value_or(0) : request.optimisationLevel;
}

bool measuresCoverage(const Request& request) { return request.tests.contains("coverage"); }

Action actionFor(const Request& request) {
  switch (request.command) {
  case Command::Check: return Action::Check;
  case Command::Lsp: return Action::ServeEditor;
  case Command::Build: return Action::WriteOutput;
  case Command::Run:
  case Command::Test:
    // Only the system's linker knows all that C code may need.
    return request.libraries.empty() ? Action::RunInProcess : Action::RunExecutable;
  }
  llvm_unreachable("unknown command");
}

Goal goalFor(const Request& request) {
  if (request.command == Command::Check)
    return Goal::Check;
  if (request.wantsLibrary())
    return Goal::Library;
  return request.command == Command::Test || request.buildsTests ? Goal::Tests : Goal::Program;
}

std::vector<Phase> phasesToMake(Artefact artefact, Goal goal) {
  using enum Phase;
  auto afterLowering = [goal](std::initializer_list<Phase> rest) {
    std::vector phases{Parse, Check, Lower};
    if (goal == Goal::Library)
      phases.push_back(CheckExports);
    llvm::append_range(phases, rest);
    return phases;
  };
  switch (artefact) {
  case Artefact::Tokens: return {PrintTokens};
  case Artefact::Ast: return {Parse, PrintAst};
  case Artefact::AstDot: return {Parse, PrintAstDot};
  case Artefact::Python: return {Parse, Check, TranslateToPython};
  case Artefact::CHeader: return afterLowering({PrintCHeader});
  case Artefact::Tir: return afterLowering({RunPasses, PrintTir});
  case Artefact::Llvm: return afterLowering({RunPasses, EmitLlvm});
  case Artefact::Assembly: return afterLowering({RunPasses, EmitAssembly});
  case Artefact::Object: return afterLowering({RunPasses, EmitObject});
  case Artefact::Library: return afterLowering({RunPasses, EmitObject, Archive});
  case Artefact::Executable: return afterLowering({RunPasses, EmitObject, Link});
  }
  llvm_unreachable("unknown artefact");
}

std::vector<llvm::StringRef> passesFor(const Request& request) {
  bool optimises = requestedLevel(request) != 0U;
  bool reachesLlvm = request.artefact != Artefact::Tir;
  const std::pair<llvm::StringRef, bool> passesAndConditions[] = {
      {"count-lines", measuresCoverage(request)},
      {"keep-for-c", request.wantsLibrary()},
      // This finds out for itself whether the program exchanges pointers with C.
      {"hold-variables-for-c", true},
      {"default", optimises},
      {"remove-unreachable", !optimises && reachesLlvm},
      {"expand-guards", !optimises && reachesLlvm},
  };
  std::vector<llvm::StringRef> passes;
  for (auto [pass, isWanted] : passesAndConditions)
    if (isWanted)
      passes.push_back(pass);
  return passes;
}

ir::Debugging debuggingFor(const Request& request) {
  if (!request.hasDebugInfo)
    return ir::Debugging::None;
  // Coverage would count the jumps that are placed for a debugger as lines.
  return requestedLevel(request) == 0U && !measuresCoverage(request) ? ir::Debugging::Full
                                                                     : ir::Debugging::Optimised;
}

codegen::Options codeOptionsFor(const Request& request, const Plan& plan) {
  return {.optimisationLevel = requestedLevel(request).value_or(defaultOptimisationLevel),
          .cpu = plan.action == Action::WriteOutput ? request.cpu : "native",
          .definesMain = plan.action != Action::RunInProcess,
          .presetArguments = asCommandLine(request.tests),
          .hasDebugInfo = request.hasDebugInfo,
          .wrapsMain = request.hasDebugInfo && llvm::is_contained(plan.phases, Phase::Link)};
}

/// Text goes to standard output. The rest goes to the current folder, named after the source.
std::string defaultOutputPath(const Request& request) {
  llvm::StringRef stem = llvm::sys::path::stem(request.files.front());
  std::string name = stem == "-" || stem.empty() ? "program" : stem.str();
  if (request.buildsTests)
    name += "-test";
  if (request.artefact == Artefact::Executable)
    return name;
  if (request.artefact == Artefact::Object)
    return name + ".o";
  return request.artefact == Artefact::Library ? "lib" + name + ".a" : "-";
}

void planOutput(const Request& request, Plan& plan) {
  plan.phases = phasesToMake(request.artefact, plan.goal);
  plan.freesLlvmModule = false;
  plan.outputPath = request.output.value_or(defaultOutputPath(request));
  if (request.artefact == Artefact::Executable)
    plan.outputMode = FileMode::Executable;
  plan.depfile = request.depfile;
}

void planRunInProcess(const Request& request, Plan& plan) {
  plan.phases = {Phase::Parse, Phase::Check, Phase::Lower};
  // Code that never runs must not rule out the interpreter, but coverage has to list it.
  if (!measuresCoverage(request)) {
    plan.earlyPasses = {"remove-unreachable"};
    plan.phases.push_back(Phase::RunEarlyPasses);
  }
  plan.nativePhases = {Phase::RunPasses, Phase::EmitObject};
}

} // namespace

Plan planFor(const Request& request) {
  Plan plan;
  plan.action = actionFor(request);
  plan.goal = goalFor(request);
  switch (plan.action) {
  case Action::Check: plan.phases = {Phase::Parse, Phase::Check}; break;
  case Action::WriteOutput: planOutput(request, plan); break;
  case Action::RunInProcess: planRunInProcess(request, plan); break;
  case Action::RunExecutable: plan.phases = phasesToMake(Artefact::Executable, plan.goal); break;
  case Action::ServeEditor: break;
  }
  plan.warnings = request.warnings;
  plan.usesColour = request.usesColour;
  plan.allowGlobals = request.allowGlobals;
  plan.debugging = debuggingFor(request);
  // A test executable keeps them, as it may be asked for them later.
  plan.keepsGeneratedTests = request.command != Command::Test || request.tests.contains("generate");
  plan.passes = passesFor(request);
  plan.code = codeOptionsFor(request, plan);
  // A replay would count lines twice, and a summary cannot tell, as a later pass adds the counts.
  plan.allowsTiers = !requestedLevel(request) && !measuresCoverage(request);
  plan.limitsCompileTime = request.command == Command::Test && !requestedLevel(request);
  plan.libraries = request.libraries;
  plan.linksStatically = request.linksStatically;
  return plan;
}

llvm::Error checkLanguageSupports(const Plan& plan, const Language& language) {
  if (plan.goal == Goal::Tests && !language.hasTests)
    return llvm::createStringError(language.title + " programs have no tests");
  if (llvm::is_contained(plan.phases, Phase::TranslateToPython) && !language.translatesToPython)
    return llvm::createStringError(language.title + " programs cannot be translated to Python");
  return llvm::Error::success();
}

Tier chooseTier(const Plan& plan, ModuleSummary module) {
  return plan.allowsTiers && module.canBeReplayed ? Tier::Interpreter : Tier::Native;
}

unsigned chooseOptimisationLevel(const Plan& plan, ModuleSummary module) {
  // While the interpreter runs, nobody is waiting for LLVM.
  bool wouldDelayStart = plan.limitsCompileTime && chooseTier(plan, module) == Tier::Native &&
                         module.instructionCount > maxOptimisedTestSize;
  return wouldDelayStart ? 0 : plan.code.optimisationLevel;
}

} // namespace tutti::driver
