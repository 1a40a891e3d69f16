// Code generation has yet to rewrite addresses, and may compute an indexed one in any steps, as
// early as its base exists. So a base is kept if a call can collect between its definition and a
// use of such an address. Nothing is assumed about the form of the index.
#include "codegen/passes/keep_bases.h"

#include <llvm/ADT/PostOrderIterator.h>
#include <llvm/ADT/SetVector.h>
#include <llvm/Analysis/LoopInfo.h>
#include <llvm/Analysis/ValueTracking.h>
#include <llvm/IR/Dominators.h>
#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/Module.h>
#include <llvm/Support/ModRef.h>

namespace tutti::codegen {
namespace {

using llvm::GetElementPtrInst;
using llvm::Instruction;
using llvm::isa;
using llvm::Value;

/// The heap's own state is memory that the program cannot reach.
bool mayCollect(const Instruction& instruction) {
  const auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
  return call && !isa<llvm::IntrinsicInst>(call) &&
         isModSet(call->getMemoryEffects().getModRef(llvm::IRMemLocation::InaccessibleMem));
}

/// Whether it is anything but a field's address, which is computed where it is used.
bool isIndexed(const GetElementPtrInst& address) {
  const Value* start = address.stripInBoundsConstantOffsets();
  bool stepsInLoop = llvm::is_contained(address.users(), start);
  return !address.hasAllConstantIndices() || !address.isInBounds() || stepsInLoop;
}

/// Whether an address that may lie outside its block is handed on, to be used at some later time.
bool handsOnOutsideAddress(const llvm::Use& use) {
  const auto* address = llvm::dyn_cast<GetElementPtrInst>(use.get());
  const llvm::User* user = use.getUser();
  bool isStoredTo =
      isa<llvm::StoreInst>(user) && use.getOperandNo() == llvm::StoreInst::getPointerOperandIndex();
  return address && !address->isInBounds() && !isStoredTo &&
         !isa<llvm::LoadInst, llvm::ICmpInst, GetElementPtrInst>(user);
}

/// The block that an address is in, or a choice between several.
Value* baseOf(Value* address) {
  Value* base = llvm::getUnderlyingObject(address, /*MaxLookup=*/0);
  return const_cast<Value*>(llvm::getUnderlyingObjectAggressive(base));
}

class BaseFinder {
public:
  explicit BaseFinder(llvm::Function& function) : loops_(llvm::DominatorTree(function)) {
    for (llvm::BasicBlock* block : llvm::ReversePostOrderTraversal(&function))
      for (Instruction& instruction : *block) {
        if (mayCollect(instruction))
          noteCollection(*block);
        else if (isa<GetElementPtrInst, llvm::SelectInst>(instruction))
          addresses_.push_back(&instruction);
        collectionsSoFar_[&instruction] = collections_;
      }
  }

  llvm::ArrayRef<Value*> find() {
    if (collections_ == 0)
      return {};
    // Backwards, so that each comes after its users.
    for (Instruction* instruction : llvm::reverse(addresses_)) {
      unsigned last = lastUseOf(*instruction);
      lastUses_[instruction] = last;
      if (auto* address = llvm::dyn_cast<GetElementPtrInst>(instruction);
          address && isIndexed(*address))
        visit(*address, last);
    }
    return bases_.getArrayRef();
  }

private:
  static constexpr unsigned forever = UINT_MAX;

  void noteCollection(const llvm::BasicBlock& block) {
    ++collections_;
    for (const llvm::Loop* loop = loops_.getLoopFor(&block);
         loop && collectingLoops_.insert(loop).second;)
      loop = loop->getParentLoop();
  }

  const llvm::Loop* collectingLoopAround(const Instruction& instruction) const {
    const llvm::Loop* loop = loops_.getLoopFor(instruction.getParent());
    while (loop && !collectingLoops_.contains(loop))
      loop = loop->getParentLoop();
    return loop;
  }

  /// Counted in the calls that may collect up to it.
  unsigned lastUseOf(const Instruction& address) const {
    unsigned last = 0;
    for (const llvm::Use& use : address.uses()) {
      const auto* user = llvm::cast<Instruction>(use.getUser());
      const llvm::Loop* loop = collectingLoopAround(*user);
      if (isa<llvm::PHINode>(user) || handsOnOutsideAddress(use) ||
          (loop && !loop->contains(&address)))
        return forever;
      last = std::max({last, collectionsSoFar_.lookup(user), lastUses_.lookup(user)});
    }
    return last;
  }

  void visit(GetElementPtrInst& address, unsigned lastUse) {
    Value* base = baseOf(&address);
    if (lastUse > collectionsSoFar_.lookup(base))
      keep(base, nullptr);
    else if (const llvm::Loop* loop = collectingLoopAround(address))
      keep(base, loop);
  }

  /// Given a loop, keeps only those of the choices behind the base that it does not change.
  void keep(Value* first, const llvm::Loop* loop) {
    for (llvm::SmallVector<Value*> pending = {first}; !pending.empty();) {
      Value* base = baseOf(pending.pop_back_val());
      if (isa<llvm::AllocaInst, llvm::Constant>(base) || !visited_.insert({base, loop}).second)
        continue;
      bool isKept = !loop || loop->isLoopInvariant(base);
      if (isKept)
        bases_.insert(base);
      // A choice between blocks is kept itself, as its sources may have run again since.
      if (isa<llvm::PHINode, llvm::SelectInst>(base))
        for (Value* choice : llvm::cast<Instruction>(base)->operands())
          if (choice->getType()->isPointerTy() &&
              (!isKept || isa<GetElementPtrInst, llvm::PHINode, llvm::SelectInst>(choice)))
            pending.push_back(choice);
    }
  }

  llvm::LoopInfo loops_;
  llvm::SmallPtrSet<const llvm::Loop*, 8> collectingLoops_;
  unsigned collections_ = 0;
  llvm::DenseMap<const Value*, unsigned> collectionsSoFar_;
  llvm::DenseMap<const Value*, unsigned> lastUses_;
  std::vector<Instruction*> addresses_;
  llvm::DenseSet<std::pair<const Value*, const llvm::Loop*>> visited_;
  llvm::SmallSetVector<Value*, 8> bases_;
};

} // namespace

void keepBasesVisible(llvm::Module& module) {
  for (llvm::Function& function : module) {
    if (function.isDeclaration() || function.hasOptNone())
      continue;
    BaseFinder finder(function);
    llvm::ArrayRef<Value*> bases = finder.find();
    if (bases.empty())
      continue;
    // A tail call would give up the frame.
    for (Instruction& instruction : llvm::instructions(function))
      if (mayCollect(instruction))
        llvm::cast<llvm::CallInst>(instruction).setTailCall(false);
    for (Value* base : bases) {
      llvm::BasicBlock& entry = function.getEntryBlock();
      llvm::IRBuilder<> builder(&entry, entry.begin());
      Value* slot = builder.CreateAlloca(base->getType(), nullptr, "base");
      if (auto* source = llvm::dyn_cast<Instruction>(base))
        builder.SetInsertPoint(*source->getInsertionPointAfterDef());
      builder.CreateStore(base, slot, /*isVolatile=*/true);
    }
  }
}

} // namespace tutti::codegen
