// Clones the function, cuts the clone down to its first test, and inlines that at each own call.
#include "codegen/passes/skip_base_calls.h"

#include <llvm/ADT/DepthFirstIterator.h>
#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Module.h>
#include <llvm/Transforms/Utils/Cloning.h>
#include <llvm/Transforms/Utils/Local.h>

namespace tutti::codegen {
namespace {

using llvm::BasicBlock;

// In LLVM instructions
constexpr size_t largestTest = 8;
constexpr size_t largestBaseCase = 8;
constexpr size_t largestFunction = 2'000;

llvm::SmallVector<llvm::CallInst*> findOwnCalls(llvm::Function& function) {
  llvm::SmallVector<llvm::CallInst*> calls;
  for (llvm::Instruction& instruction : llvm::instructions(function)) {
    if (auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
        call && call->getCalledFunction() == &function)
      calls.push_back(call);
  }
  return calls;
}

/// The first branch, if reaching it has no effect and so can be done twice. Starting again is only
/// the same as going on if no loop leads back there.
llvm::BranchInst* findFirstTest(llvm::Function& function) {
  BasicBlock* block = &function.getEntryBlock();
  for (size_t size = block->size(); size <= largestTest; size += block->size()) {
    auto* branch = llvm::dyn_cast<llvm::BranchInst>(block->getTerminator());
    if (!branch || block->hasNPredecessorsOrMore(2) ||
        llvm::any_of(*block, [](const llvm::Instruction& instruction) {
          return instruction.mayHaveSideEffects() || llvm::isa<llvm::AllocaInst>(instruction);
        }))
      break;
    if (branch->isConditional())
      return branch;
    block = branch->getSuccessor(0);
  }
  return nullptr;
}

bool returnsAtOnce(BasicBlock* start) {
  size_t size = 0;
  bool returns = false;
  for (BasicBlock* block : llvm::depth_first(start)) {
    returns |= llvm::isa<llvm::ReturnInst>(block->getTerminator());
    if (!llvm::isa<llvm::UnreachableInst>(block->getTerminator()))
      size += block->size();
    if (size > largestBaseCase)
      return false;
  }
  return returns;
}

/// A copy of the function that calls the original unless it is in the base case.
llvm::Function* makeShortcut(llvm::Function& function, llvm::BranchInst& test, unsigned longSide) {
  llvm::ValueToValueMapTy copies;
  llvm::Function* shortcut = llvm::CloneFunction(&function, copies);
  auto* branch = llvm::cast<llvm::BranchInst>(copies[&test]);
  branch->getSuccessor(longSide)->removePredecessor(branch->getParent());
  llvm::IRBuilder<> builder(BasicBlock::Create(function.getContext(), "", shortcut));
  branch->setSuccessor(longSide, builder.GetInsertBlock());
  llvm::CallInst* call = builder.CreateCall(
      &function, llvm::to_vector_of<llvm::Value*>(llvm::make_pointer_range(shortcut->args())));
  call->setCallingConv(function.getCallingConv());
  call->getType()->isVoidTy() ? builder.CreateRetVoid() : builder.CreateRet(call);
  llvm::removeUnreachableBlocks(*shortcut);
  return shortcut;
}

bool skipBaseCalls(llvm::Function& function) {
  if (function.isDeclaration() || function.getInstructionCount() > largestFunction)
    return false;
  llvm::SmallVector<llvm::CallInst*> calls = findOwnCalls(function);
  llvm::BranchInst* test = calls.empty() ? nullptr : findFirstTest(function);
  if (!test)
    return false;
  bool isBaseIfTrue = returnsAtOnce(test->getSuccessor(0));
  if (isBaseIfTrue == returnsAtOnce(test->getSuccessor(1)))
    return false;

  llvm::Function* shortcut = makeShortcut(function, *test, isBaseIfTrue ? 1 : 0);
  for (llvm::CallInst* call : calls) {
    llvm::DebugLoc location = call->getDebugLoc();
    call->setCalledFunction(shortcut);
    llvm::InlineFunctionInfo inlined;
    llvm::InlineFunction(*call, inlined);
    // It is still the one call that the source makes.
    for (llvm::CallBase* inner : inlined.InlinedCallSites)
      if (inner->getCalledFunction() == &function)
        inner->setDebugLoc(location);
  }
  shortcut->eraseFromParent();
  return true;
}

} // namespace

llvm::PreservedAnalyses SkipBaseCalls::run(llvm::Module& module,
                                           llvm::ModuleAnalysisManager& /*analyses*/) {
  bool changed = false;
  for (llvm::Function* function : llvm::to_vector(llvm::make_pointer_range(module)))
    changed |= skipBaseCalls(*function);
  return changed ? llvm::PreservedAnalyses::none() : llvm::PreservedAnalyses::all();
}

} // namespace tutti::codegen
