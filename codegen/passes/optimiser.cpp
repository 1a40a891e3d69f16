// Says where each pass of this folder runs: before LLVM's default pipeline, within it, or after.
#include "codegen/passes/optimiser.h"

#include "codegen/passes/endless_loops.h"
#include "codegen/passes/failures.h"
#include "codegen/passes/inline_allocation.h"
#include "codegen/passes/inlining_limits.h"
#include "codegen/passes/keep_bases.h"
#include "codegen/passes/peel_checked_loops.h"
#include "codegen/passes/remove_unread_allocations.h"
#include "codegen/passes/size_limits.h"
#include "codegen/passes/skip_base_calls.h"
#include "codegen/passes/version_loops.h"

#include <llvm/IR/Module.h>
#include <llvm/Passes/PassBuilder.h>
#include <llvm/Target/TargetMachine.h>
#include <llvm/Transforms/InstCombine/InstCombine.h>
#include <llvm/Transforms/Scalar/GVN.h>
#include <llvm/Transforms/Scalar/IndVarSimplify.h>
#include <llvm/Transforms/Scalar/SimplifyCFG.h>
#include <llvm/Transforms/Utils/LCSSA.h>
#include <llvm/Transforms/Utils/LoopSimplify.h>

namespace tutti::codegen {
namespace {

/// What LLVM's passes need around them.
class PassRunner {
public:
  PassRunner(llvm::TargetMachine& target, bool vectorises)
      : builder_(&target, tuning(vectorises), std::nullopt, &callbacks_) {
    limitPasses(callbacks_);
    respectEndlessLoops(callbacks_);
  }

  llvm::PassBuilder& builder() { return builder_; }

  void run(llvm::ModulePassManager passes, llvm::Module& module) {
    llvm::LoopAnalysisManager loops;
    llvm::FunctionAnalysisManager functions;
    llvm::CGSCCAnalysisManager callGraph;
    llvm::ModuleAnalysisManager modules;
    builder_.registerModuleAnalyses(modules);
    builder_.registerCGSCCAnalyses(callGraph);
    builder_.registerFunctionAnalyses(functions);
    builder_.registerLoopAnalyses(loops);
    builder_.crossRegisterProxies(loops, functions, callGraph, modules);
    passes.run(module, modules);
  }

private:
  static llvm::PipelineTuningOptions tuning(bool vectorises) {
    llvm::PipelineTuningOptions options;
    options.LoopVectorization = options.SLPVectorization = vectorises;
    return options;
  }

  llvm::PassInstrumentationCallbacks callbacks_;
  llvm::PassBuilder builder_;
};

template <typename LoopPass>
void addWithLoopForms(llvm::FunctionPassManager& passes, llvm::FunctionPassManager cleanUp) {
  passes.addPass(llvm::LoopSimplifyPass());
  passes.addPass(llvm::LCSSAPass());
  passes.addPass(LoopPass(std::move(cleanUp)));
}

void addVersioning(llvm::FunctionPassManager& passes) {
  llvm::FunctionPassManager cleanUp;
  cleanUp.addPass(llvm::SimplifyCFGPass());
  cleanUp.addPass(llvm::InstCombinePass());
  addWithLoopForms<VersionLoops>(passes, std::move(cleanUp));
}

/// Clears the checks out of loops, so that they can be vectorised.
void addCheckRemoval(llvm::FunctionPassManager& passes, llvm::OptimizationLevel /*level*/) {
  llvm::FunctionPassManager afterPeeling;
  afterPeeling.addPass(llvm::InstCombinePass());
  afterPeeling.addPass(llvm::GVNPass());
  afterPeeling.addPass(llvm::SimplifyCFGPass());
  afterPeeling.addPass(llvm::createFunctionToLoopPassAdaptor(llvm::IndVarSimplifyPass()));
  addVersioning(afterPeeling);

  addVersioning(passes);
  addWithLoopForms<PeelCheckedLoops>(passes, std::move(afterPeeling));
}

void runPipeline(llvm::Module& module, llvm::TargetMachine& target, unsigned level) {
  PassRunner runner(target, /*vectorises=*/level > 1);
  llvm::PassBuilder& builder = runner.builder();
  builder.registerScalarOptimizerLateEPCallback(
      [](llvm::FunctionPassManager& passes, llvm::OptimizationLevel) {
        passes.addPass(RemoveUnreadAllocations());
        passes.addPass(StopInliningWhenLarge());
      });
  builder.registerOptimizerEarlyEPCallback(
      [](llvm::ModulePassManager& passes, llvm::OptimizationLevel) {
        passes.addPass(SkipBaseCalls());
      });
  builder.registerVectorizerStartEPCallback(addCheckRemoval);

  using Level = llvm::OptimizationLevel;
  runner.run(builder.buildPerModuleDefaultPipeline(level == 1   ? Level::O1
                                                   : level == 2 ? Level::O2
                                                                : Level::O3),
             module);
}

// Passes by name

/// For a step that runs before or after LLVM's pipeline.
template <void (*Step)(llvm::Module&)>
struct StepPass : llvm::PassInfoMixin<StepPass<Step>> {
  static llvm::PreservedAnalyses run(llvm::Module& module,
                                     llvm::ModuleAnalysisManager& /*analyses*/) {
    Step(module);
    return llvm::PreservedAnalyses::none();
  }
};

template <typename Pass>
void addModulePass(llvm::ModulePassManager& passes) {
  passes.addPass(Pass());
}

template <typename Pass>
void addFunctionPass(llvm::ModulePassManager& passes) {
  passes.addPass(llvm::createModuleToFunctionPassAdaptor(Pass()));
}

/// Without its clean-up, so that a test sees what the pass itself has done.
template <typename Pass>
void addLoopPass(llvm::ModulePassManager& passes) {
  llvm::FunctionPassManager onFunction;
  addWithLoopForms<Pass>(onFunction, llvm::FunctionPassManager());
  passes.addPass(llvm::createModuleToFunctionPassAdaptor(std::move(onFunction)));
}

/// Here an attribute says which functions run once.
void limitSizesOfMarkedFunctions(llvm::Module& module) {
  llvm::DenseSet<const llvm::Function*> runOnce;
  for (const llvm::Function& function : module)
    if (function.hasFnAttribute("runs-once"))
      runOnce.insert(&function);
  limitFunctionSizes(module, runOnce);
}

struct NamedPass {
  llvm::StringLiteral name;
  void (*addTo)(llvm::ModulePassManager& passes);
};

constexpr NamedPass namedPasses[] = {
    {"limit-function-sizes", addModulePass<StepPass<limitSizesOfMarkedFunctions>>},
    {"hide-failures", addModulePass<StepPass<hideEffectsOfFailures>>},
    {"remove-unread-allocations", addFunctionPass<RemoveUnreadAllocations>},
    {"stop-inlining-when-large", addFunctionPass<StopInliningWhenLarge>},
    {"skip-base-calls", addModulePass<SkipBaseCalls>},
    {"version-loops", addLoopPass<VersionLoops>},
    {"peel-checked-loops", addLoopPass<PeelCheckedLoops>},
    {"keep-bases", addModulePass<StepPass<keepBasesVisible>>},
    {"restore-failures", addModulePass<StepPass<restoreEffectsOfFailures>>},
    {"inline-allocations", addModulePass<StepPass<inlineAllocations>>},
    {"split-huge-functions", addModulePass<StepPass<splitHugeFunctions>>},
    {"split-long-blocks", addModulePass<StepPass<splitLongBlocks>>},
};

} // namespace

void runOptimiser(llvm::Module& module, llvm::TargetMachine& target, unsigned level,
                  const llvm::DenseSet<const llvm::Function*>& runOnce) {
  if (level > 0) {
    limitFunctionSizes(module, runOnce);
    hideEffectsOfFailures(module);
    runPipeline(module, target, level);
    keepBasesVisible(module);
    restoreEffectsOfFailures(module);
    inlineAllocations(module);
  } else {
    splitHugeFunctions(module);
  }
  splitLongBlocks(module);
}

std::vector<llvm::StringRef> llvmPassNames() {
  std::vector<llvm::StringRef> names;
  for (const NamedPass& pass : namedPasses)
    names.push_back(pass.name);
  return names;
}

llvm::Error runNamedPasses(llvm::Module& module, llvm::TargetMachine& target,
                           llvm::StringRef pipeline) {
  PassRunner runner(target, /*vectorises=*/true);
  runner.builder().registerPipelineParsingCallback(
      [](llvm::StringRef name, llvm::ModulePassManager& passes,
         llvm::ArrayRef<llvm::PassBuilder::PipelineElement> /*inner*/) {
        const auto* pass = std::ranges::find(namedPasses, name, &NamedPass::name);
        if (pass != std::end(namedPasses))
          pass->addTo(passes);
        return pass != std::end(namedPasses);
      });
  llvm::ModulePassManager passes;
  if (llvm::Error error = runner.builder().parsePassPipeline(passes, pipeline))
    return error;
  runner.run(std::move(passes), module);
  return llvm::Error::success();
}

} // namespace tutti::codegen
