// Mirrors `tutti_allocate` in runtime/heap/heap.cpp, for constant sizes.
#include "codegen/passes/inline_allocation.h"

#include "codegen/runtime_declarations.h"
#include "runtime/abi/layouts.h"

#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/Module.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>

namespace tutti::codegen {
namespace {

using llvm::Instruction;
using llvm::Value;

// Does what `tutti_allocate` does while the list has a block.
void inlineAllocation(llvm::CallInst& call) {
  auto* size = llvm::dyn_cast<llvm::ConstantInt>(call.getArgOperand(0));
  auto* flagBits = llvm::dyn_cast<llvm::ConstantInt>(call.getArgOperand(1));
  if (!size || !flagBits)
    return;
  auto flags = static_cast<uint8_t>(flagBits->getZExtValue());
  uint64_t total = runtime::blockSize(size->getZExtValue(), flags);
  if (total > runtime::largestSmallBlock)
    return;

  llvm::IRBuilder<> builder(&call);
  llvm::PointerType* pointer = builder.getPtrTy();
  bool isScanned = flags & runtime::HoldsPointers;
  Value* list = builder.CreateConstGEP1_64(
      pointer, call.getModule()->getOrInsertGlobal("tutti_free_lists", pointer),
      isScanned * std::extent_v<runtime::FreeLists, 1> + total / runtime::heapGranule);
  Value* block = builder.CreateLoad(pointer, list);
  Instruction* whenEmpty = nullptr;
  Instruction* otherwise = nullptr;
  llvm::SplitBlockAndInsertIfThenElse(
      builder.CreateIsNull(block), &call, &whenEmpty, &otherwise,
      llvm::MDBuilder(call.getContext()).createUnlikelyBranchWeights());

  builder.SetInsertPoint(otherwise->getParent(), otherwise->getIterator());
  builder.CreateStore(builder.CreateLoad(pointer, block), list);
  builder.CreateMemSet(block, builder.getInt8(0), isScanned ? sizeof(void*) : total,
                       llvm::Align(runtime::heapGranule));
  Value* start = block;
  if (flags & runtime::Freeable) {
    start = builder.CreateConstGEP1_64(pointer, block, 1);
    builder.CreateStore(
        builder.CreateXor(builder.CreatePtrToInt(start, builder.getInt64Ty()), runtime::liveMark),
        block);
  }

  builder.SetInsertPoint(&call);
  llvm::PHINode* result = builder.CreatePHI(pointer, 2);
  call.replaceAllUsesWith(result);
  call.moveBefore(whenEmpty);
  result->addIncoming(&call, whenEmpty->getParent());
  result->addIncoming(start, otherwise->getParent());
}

} // namespace

void inlineAllocations(llvm::Module& module) {
  // Splitting basic blocks from their end moves each instruction once.
  for (llvm::Function& function : module)
    if (!function.hasOptNone())
      for (llvm::CallInst* allocation : findAllocations(function))
        inlineAllocation(*allocation);
}

} // namespace tutti::codegen
