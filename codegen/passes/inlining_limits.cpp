// Four limits: on what one function takes in outside its loops, on the depth of a chain of calls,
// and on the code and the frame of a function that is inlined.
#include "codegen/passes/inlining_limits.h"

#include <llvm/ADT/SCCIterator.h>
#include <llvm/Analysis/CallGraph.h>
#include <llvm/Analysis/InlineCost.h>
#include <llvm/IR/CFG.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/Module.h>

namespace tutti::codegen {
namespace {

using llvm::Function;

// In LLVM instructions.
constexpr unsigned largestInlinedFunction = 400;
constexpr unsigned mostInlinedOutsideLoops = 4'000;
// In calls.
constexpr unsigned deepestInlining = 16;
/// In bytes. The caller may be part of a recursion, each level of which would then hold the frame.
/// LLVM itself only notices a caller that calls itself directly.
constexpr unsigned largestInlinedFrame = 256;

void forEachCall(Function& caller, llvm::function_ref<void(llvm::CallInst&, bool isInLoop)> visit) {
  for (auto blocks = llvm::scc_begin(&caller); !blocks.isAtEnd(); ++blocks)
    for (llvm::BasicBlock* block : *blocks)
      for (llvm::Instruction& instruction : *block)
        if (auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction))
          visit(*call, blocks.hasCycle());
}

void limitGrowth(Function& caller, const llvm::DenseMap<const Function*, unsigned>& sizes) {
  unsigned inlined = 0;
  forEachCall(caller, [&](llvm::CallInst& call, bool isInLoop) {
    unsigned size = isInLoop ? 0 : sizes.lookup(call.getCalledFunction());
    inlined += std::min(size, largestInlinedFunction);
    if (size != 0 && inlined > mostInlinedOutsideLoops)
      call.setIsNoInline();
  });
}

/// Else a long chain of small functions is optimised again at each link, until it has grown large.
void limitDepth(llvm::Module& module) {
  llvm::CallGraph graph(module);
  llvm::DenseMap<const llvm::CallGraphNode*, unsigned> heights;
  for (auto cycle = llvm::scc_begin(&graph); !cycle.isAtEnd(); ++cycle)
    for (const llvm::CallGraphNode* node : *cycle) {
      unsigned height = 0;
      for (const llvm::CallGraphNode* callee : llvm::make_second_range(*node))
        height = std::max(height, heights.lookup(callee));
      heights[node] = ++height;
      if (height % deepestInlining == 0 && node->getFunction())
        node->getFunction()->addFnAttr(llvm::Attribute::NoInline);
    }
}

} // namespace

void limitInlining(llvm::Module& module, const llvm::DenseMap<const Function*, unsigned>& sizes) {
  for (Function& function : module)
    if (!function.isDeclaration() && !function.hasOptNone()) {
      limitGrowth(function, sizes);
      function.addFnAttr(llvm::InlineConstants::MaxInlineStackSizeAttributeName,
                         std::to_string(largestInlinedFrame));
    }
  limitDepth(module);
}

llvm::PreservedAnalyses StopInliningWhenLarge::run(Function& function,
                                                   llvm::FunctionAnalysisManager& /*analyses*/) {
  if (function.getInstructionCount() > largestInlinedFunction)
    function.addFnAttr(llvm::Attribute::NoInline);
  return llvm::PreservedAnalyses::all();
}

} // namespace tutti::codegen
