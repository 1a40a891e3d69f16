#include "codegen/size_limits.h"

#include <llvm/ADT/SCCIterator.h>
#include <llvm/IR/CFG.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/Module.h>

namespace tutti::codegen {
namespace {

// In LLVM instructions.
constexpr unsigned largestOptimisedFunction = 20'000;
constexpr unsigned largestInlinedFunction = 400;
constexpr unsigned mostInlinedOutsideLoops = 4'000;
constexpr unsigned longestBlock = 500;

void limitInlining(llvm::Function& caller,
                   const llvm::DenseMap<const llvm::Function*, unsigned>& sizes) {
  unsigned inlined = 0;
  for (auto blocks = llvm::scc_begin(&caller); !blocks.isAtEnd(); ++blocks) {
    if (blocks.hasCycle())
      continue;
    for (llvm::BasicBlock* block : *blocks)
      for (llvm::Instruction& instruction : *block) {
        auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
        unsigned size = call ? sizes.lookup(call->getCalledFunction()) : 0;
        inlined += std::min(size, largestInlinedFunction);
        if (size != 0 && inlined > mostInlinedOutsideLoops)
          call->setIsNoInline();
      }
  }
}

} // namespace

void limitFunctionSizes(llvm::Module& module) {
  llvm::DenseMap<const llvm::Function*, unsigned> sizes;
  for (const llvm::Function& function : module)
    sizes[&function] = function.getInstructionCount();
  for (llvm::Function& function : module) {
    if (sizes[&function] > largestOptimisedFunction) {
      function.addFnAttr(llvm::Attribute::OptimizeNone);
      function.addFnAttr(llvm::Attribute::NoInline);
    } else if (!function.isDeclaration()) {
      limitInlining(function, sizes);
    }
  }
}

void splitLongBlocks(llvm::Module& module) {
  std::vector<llvm::Instruction*> cuts;
  for (llvm::Function& function : module)
    for (llvm::BasicBlock& block : function)
      for (auto [index, instruction] :
           llvm::enumerate(llvm::make_range(block.getFirstNonPHIOrDbgOrAlloca(), block.end())))
        if ((index + 1) % longestBlock == 0)
          cuts.push_back(&instruction);
  // From the end, so that each instruction moves once.
  for (llvm::Instruction* cut : llvm::reverse(cuts))
    cut->getParent()->splitBasicBlock(cut);
}

llvm::PreservedAnalyses StopInliningWhenLarge::run(llvm::Function& function,
                                                   llvm::FunctionAnalysisManager& /*analyses*/) {
  if (function.getInstructionCount() > largestInlinedFunction)
    function.addFnAttr(llvm::Attribute::NoInline);
  return llvm::PreservedAnalyses::all();
}

} // namespace tutti::codegen
