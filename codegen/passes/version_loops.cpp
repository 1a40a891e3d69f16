// Walks a loop in order, moving checks into the guard and hoisting what that frees.
#include "codegen/passes/version_loops.h"

#include "codegen/passes/endless_loops.h"
#include "codegen/passes/failures.h"
#include "codegen/passes/loop_guard.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/Analysis/AliasAnalysis.h>
#include <llvm/Analysis/LoopIterator.h>
#include <llvm/Analysis/ScalarEvolution.h>
#include <llvm/Analysis/ValueTracking.h>
#include <llvm/IR/Dominators.h>
#include <llvm/IR/MDBuilder.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>
#include <llvm/Transforms/Utils/Cloning.h>
#include <llvm/Transforms/Utils/LoopUtils.h>

namespace tutti::codegen {
namespace {

using llvm::BasicBlock;
using llvm::dyn_cast;
using llvm::Instruction;

constexpr size_t largestVersionedLoop = 400;
/// In one function, whose dominators are computed again for each.
constexpr size_t mostVersionedLoops = 40;

/// The operation whose overflow the condition is, if any.
llvm::WithOverflowInst* overflowIn(llvm::Value* condition) {
  auto* flag = dyn_cast<llvm::ExtractValueInst>(condition);
  return flag ? dyn_cast<llvm::WithOverflowInst>(flag->getAggregateOperand()) : nullptr;
}

/// For one that cannot overflow, which LLVM is then told.
void replaceByPlainOperation(llvm::WithOverflowInst* operation) {
  auto* plain = llvm::BinaryOperator::Create(operation->getBinaryOp(), operation->getLHS(),
                                             operation->getRHS(), "", operation->getIterator());
  operation->isSigned() ? plain->setHasNoSignedWrap() : plain->setHasNoUnsignedWrap();
  llvm::IRBuilder<> builder(operation);
  operation->replaceAllUsesWith(
      builder.CreateInsertValue(llvm::Constant::getNullValue(operation->getType()), plain, 0));
  operation->eraseFromParent();
}

bool isCandidate(const llvm::Loop& loop) {
  if (hasInnerCycle(loop) || !loop.isLoopSimplifyForm() || !loop.isSafeToClone() ||
      llvm::hasDisableAllTransformsHint(&loop))
    return false;
  llvm::SmallVector<llvm::Loop::Edge> exits;
  loop.getExitEdges(exits);
  size_t checks = llvm::count_if(exits, [](auto exit) { return isFailure(exit.second); });
  size_t size = 0;
  for (const BasicBlock* block : loop.blocks())
    size += block->size();
  return checks != 0 && size <= largestVersionedLoop && loop.isRotatedForm() &&
         llvm::all_of(exits, [&](auto exit) {
           return exit.first == loop.getLoopLatch() || isFailure(exit.second);
         });
}

/// The loop itself becomes the fast version, and a copy stays as it was.
class Versioner {
public:
  Versioner(llvm::Loop& loop, llvm::FunctionAnalysisManager& analyses)
      : loop_(loop), function_(*loop.getHeader()->getParent()),
        loops_(analyses.getResult<llvm::LoopAnalysis>(function_)),
        dominators_(analyses.getResult<llvm::DominatorTreeAnalysis>(function_)),
        evolution_(analyses.getResult<llvm::ScalarEvolutionAnalysis>(function_)),
        aliases_(analyses.getResult<llvm::AAManager>(function_)), guard_(loop, evolution_) {}

  /// Returns whether there are now two versions.
  bool run() {
    llvm::LoopBlocksRPO order(&loop_);
    order.perform(&loops_);
    for (BasicBlock* block : llvm::to_vector(order)) {
      bool alwaysRuns = dominators_.dominates(block, loop_.getLoopLatch());
      for (Instruction& instruction : llvm::make_early_inc_range(*block)) {
        isReached_ &= llvm::isGuaranteedToTransferExecutionToSuccessor(&instruction);
        if (instruction.isTerminator())
          removeCheck(instruction, alwaysRuns);
        else
          hoist(instruction, alwaysRuns);
      }
    }
    if (!original_)
      return false;
    applyGuard();
    evolution_.forgetLoop(&loop_);
    llvm::for_each(safeOperations_, replaceByPlainOperation);
    return true;
  }

private:
  bool staysTheSame(const llvm::LoadInst& load) {
    for (BasicBlock* block : loop_.blocks())
      for (Instruction& other : *block)
        if (other.mayWriteToMemory() &&
            isModSet(aliases_.getModRefInfo(&other, llvm::MemoryLocation::get(&load))))
          return false;
    return true;
  }

  /// With the checks before it in the guard, a load such as that of a matrix's row can follow them.
  void hoist(Instruction& instruction, bool alwaysRuns) {
    if (!original_ || llvm::isa<llvm::PHINode>(instruction) ||
        !loop_.hasLoopInvariantOperands(&instruction))
      return;
    if (auto* load = dyn_cast<llvm::LoadInst>(&instruction)) {
      if (!alwaysRuns || !isReached_ || !staysTheSame(*load))
        return;
      applyGuard();
    } else if (!llvm::isSafeToSpeculativelyExecute(&instruction) ||
               instruction.mayReadFromMemory()) {
      return;
    }
    instruction.moveBefore(loop_.getLoopPreheader()->getTerminator());
    evolution_.forgetLoop(&loop_);
    evolution_.forgetBlockAndLoopDispositions();
  }

  void removeCheck(Instruction& terminator, bool alwaysRuns) {
    auto* branch = dyn_cast<llvm::BranchInst>(&terminator);
    if (!branch || !branch->isConditional()) {
      isReached_ &= branch != nullptr;
      return;
    }
    bool passesIf = isFailure(branch->getSuccessor(1));
    if (!passesIf && !isFailure(branch->getSuccessor(0)))
      return;
    // An index that is checked only at times may well be out of range at the others.
    llvm::WithOverflowInst* operation = passesIf ? nullptr : overflowIn(branch->getCondition());
    bool passes = operation ? guard_.showNoOverflow(*operation)
                            : alwaysRuns && guard_.showAlways(branch->getCondition(), passesIf);
    if (!passes) {
      // No load is safe only because a sum did not overflow.
      isReached_ &= operation != nullptr;
      return;
    }
    if (!original_)
      copyLoop();
    branch->setCondition(llvm::ConstantInt::getBool(branch->getContext(), passesIf));
    // One that LLVM has moved out of the loop serves the copy too, and may overflow there.
    if (operation && loop_.contains(operation))
      safeOperations_.insert(operation);
  }

  void copyLoop() {
    BasicBlock* fork = loop_.getLoopPreheader();
    llvm::SplitBlock(fork, fork->getTerminator(), &dominators_, &loops_);
    llvm::ValueToValueMapTy copies;
    llvm::SmallVector<BasicBlock*> blocks;
    llvm::Loop* copy = llvm::cloneLoopWithPreheader(loop_.getLoopPreheader(), fork, &loop_, copies,
                                                    ".checked", &loops_, &dominators_, blocks);
    llvm::remapInstructionsInBlocks(blocks, copies);
    original_ = llvm::cast<BasicBlock>(copies[loop_.getLoopPreheader()]);
    llvm::SmallVector<llvm::Loop::Edge> exits;
    loop_.getExitEdges(exits);
    for (auto [inside, outside] : exits)
      for (llvm::PHINode& phi : outside->phis()) {
        llvm::Value* value = phi.getIncomingValueForBlock(inside);
        llvm::Value* twin = copies.lookup(value);
        phi.addIncoming(twin ? twin : value, llvm::cast<BasicBlock>(copies[inside]));
        evolution_.forgetLcssaPhiWithNewPredecessor(&loop_, &phi);
      }
    llvm::addStringMetadataToLoop(copy, "llvm.loop.disable_nonforced", 1);
    branchUnless(guard_.takeCondition(), fork);
    dominators_.recalculate(function_);
  }

  void applyGuard() {
    if (llvm::Value* condition = guard_.takeCondition()) {
      BasicBlock* fork = loop_.getLoopPreheader();
      llvm::SplitBlock(fork, fork->getTerminator(), &dominators_, &loops_);
      branchUnless(condition, fork);
    }
  }

  void branchUnless(llvm::Value* condition, BasicBlock* fork) {
    Instruction* jump = fork->getTerminator();
    llvm::IRBuilder<> builder(jump);
    builder.CreateCondBr(builder.CreateFreeze(condition), jump->getSuccessor(0), original_,
                         llvm::MDBuilder(fork->getContext()).createLikelyBranchWeights());
    jump->eraseFromParent();
  }

  llvm::Loop& loop_;
  llvm::Function& function_;
  llvm::LoopInfo& loops_;
  llvm::DominatorTree& dominators_;
  llvm::ScalarEvolution& evolution_;
  llvm::AAResults& aliases_;
  LoopGuard guard_;
  /// The way into the copy, once there is one.
  BasicBlock* original_ = nullptr;
  llvm::SmallSetVector<llvm::WithOverflowInst*, 8> safeOperations_;
  /// Whether nothing that the walk has passed can stop the first iteration.
  bool isReached_ = true;
};

} // namespace

llvm::PreservedAnalyses VersionLoops::run(llvm::Function& function,
                                          llvm::FunctionAnalysisManager& analyses) {
  size_t versioned = 0;
  for (llvm::Loop* loop : analyses.getResult<llvm::LoopAnalysis>(function).getLoopsInPreorder())
    if (versioned < mostVersionedLoops && isCandidate(*loop))
      versioned += Versioner(*loop, analyses).run();
  if (versioned == 0)
    return llvm::PreservedAnalyses::all();
  analyses.invalidate(function, llvm::PreservedAnalyses::none());
  cleanUp_.run(function, analyses);
  return llvm::PreservedAnalyses::none();
}

} // namespace tutti::codegen
