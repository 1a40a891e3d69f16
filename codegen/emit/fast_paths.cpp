// The blocks that join the attempts, and the tests of tags that all paths use.
#include "codegen/emit/fast_paths.h"

#include <llvm/Support/ModRef.h>

namespace tutti::codegen {

using ir::Kinds;
using runtime::Tag;

/// Of kinds that share one.
static Tag tagFor(Kinds kinds) {
  switch (kinds) {
  case Kinds::Nil: return Tag::Nil;
  case Kinds::Bool: return Tag::Bool;
  case Kinds::Big: return Tag::Big;
  case Kinds::Float: return Tag::Float;
  case Kinds::String: return Tag::String;
  case Kinds::List: return Tag::List;
  case Kinds::Hash: return Tag::Hash;
  default: return Tag::Small;
  }
}

llvm::Value* FunctionEmitter::emitWithFastPaths(const Instruction& instruction,
                                                llvm::function_ref<Value*()> emitCall) {
  return instruction.operands.empty() || isOversized()
             ? emitCall()
             : FastPaths(*this, instruction, emitCall).emit();
}

FunctionEmitter::FastPaths::FastPaths(FunctionEmitter& emitter, const Instruction& instruction,
                                      llvm::function_ref<Value*()> emitCall)
    : emitter_(emitter), builder_(emitter.builder_), aliasInfo_(emitter.module_.aliasInfo()),
      instruction_(instruction), opcode_(instruction.opcode), emitCall_(emitCall),
      left_(instruction.operands[0]),
      right_(instruction.operands[instruction.operands.size() > 1]) {}

llvm::Value* FunctionEmitter::FastPaths::emit() {
  if (left_->type->isDynamic())
    addDynamicPaths();
  else if (left_->type->isBig() || instruction_.type->isBig())
    addBigPaths();
  else if (left_->type->isString() && ir::isComparison(opcode_))
    addStringComparisonPaths();
  if (!done_)
    return isComplete_ ? result_ : callRuntime();
  if (!isComplete_)
    give(callRuntime());
  builder_.SetInsertPoint(done_);
  return result_;
}

/// What the runtime may do to the collections that these operands can be.
llvm::ModRefInfo FunctionEmitter::FastPaths::effectOnCollections() const {
  ir::Changes changes = ir::runtimeImplementation(instruction_)->changes;
  if (changes == ir::Changes::Nothing || changes == ir::Changes::Cache)
    return changes == ir::Changes::Cache && mayBe(left_, Kinds::String) ? llvm::ModRefInfo::ModRef
                                                                        : llvm::ModRefInfo::Ref;
  auto mayBeCollection = [](const ir::Value* value) {
    return value->type->isDynamic() && overlaps(value->kinds, Kinds::Collection);
  };
  return mayBeCollection(&instruction_) || llvm::any_of(instruction_.operands, mayBeCollection)
             ? llvm::ModRefInfo::ModRef
             : llvm::ModRefInfo::NoModRef;
}

// LLVM keeps loads from collections out of a loop only if no call in it can change them.
llvm::Value* FunctionEmitter::FastPaths::callRuntime() {
  Value* result = emitCall_();
  Value* source =
      llvm::isa<llvm::TruncInst>(result) ? llvm::cast<llvm::User>(result)->getOperand(0) : result;
  if (auto* call = llvm::dyn_cast<llvm::CallInst>(source);
      call && left_->type->isDynamic() && call->hasMetadata(llvm::LLVMContext::MD_tbaa))
    call->setMemoryEffects(llvm::MemoryEffects(effectOnCollections()) |
                           llvm::MemoryEffects::inaccessibleMemOnly());
  return result;
}

void FunctionEmitter::FastPaths::attempt(llvm::function_ref<Value*()> path) {
  if (isComplete_)
    return;
  next_ = nullptr;
  Value* value = path();
  isComplete_ = !next_;
  if (isComplete_ && !done_) {
    result_ = value;
    return;
  }
  if (!done_) {
    done_ = llvm::BasicBlock::Create(builder_.getContext(), "", emitter_.function_,
                                     next_->getNextNode());
    if (value)
      result_ = emitter_.makeMerge(value->getType(), done_);
  }
  give(value);
  if (next_)
    builder_.SetInsertPoint(next_);
}

void FunctionEmitter::FastPaths::require(Value* condition) {
  if (condition == builder_.getTrue())
    return;
  if (!next_)
    next_ = emitter_.makeBlock();
  llvm::BasicBlock* holds = emitter_.makeBlock();
  // Likely, but not so much that the later attempts are laid out as cold.
  builder_.CreateCondBr(condition, holds, next_,
                        llvm::MDBuilder(builder_.getContext()).createBranchWeights(31, 1));
  builder_.SetInsertPoint(holds);
}

void FunctionEmitter::FastPaths::insist(Value* condition) {
  emitter_.failIf(builder_.CreateNot(condition), [this] { callRuntime(); });
}

void FunctionEmitter::FastPaths::give(Value* value) {
  if (result_)
    emitter_.addToMerge(result_, value);
  builder_.CreateBr(done_);
}

llvm::Value* FunctionEmitter::FastPaths::tagOf(Operand dynamic) {
  Kinds kinds = dynamic->kinds;
  // A string's length shares the word.
  bool isKnown = is(dynamic, smallIntegers) ||
                 (llvm::has_single_bit(llvm::to_underlying(kinds)) && kinds != Kinds::String);
  return isKnown ? tagWord(tagFor(kinds)) : emitter_.member(emitter_.valueOf(dynamic), tagMember);
}

llvm::Value* FunctionEmitter::FastPaths::payloadOf(Operand dynamic) {
  return emitter_.member(emitter_.valueOf(dynamic), payloadMember);
}

llvm::Value* FunctionEmitter::FastPaths::test(Operand dynamic, Kinds wanted) {
  if (is(dynamic, wanted))
    return builder_.getTrue();
  if (overlaps(wanted, smallIntegers) && is(dynamic, wanted | Kinds::Big))
    return builder_.CreateIsNull(builder_.CreateAnd(payloadOf(dynamic), 1));
  Value* tag = tagOf(dynamic);
  if (wanted != Kinds::Nil && mayBe(dynamic, wanted & Kinds::Nil)) {
    Value* isNil = builder_.CreateIsNull(tag);
    return builder_.CreateOr(isNil, builder_.CreateICmpEQ(tag, tagWord(Tag::Small)));
  }
  if (wanted == Kinds::String)
    tag = builder_.CreateAnd(tag, UINT32_MAX);
  return builder_.CreateICmpEQ(tag, tagWord(tagFor(wanted)));
}

llvm::Value* FunctionEmitter::FastPaths::requireKinds(Operand dynamic, Kinds wanted,
                                                      Kinds alsoValid) {
  if (mayBe(dynamic, alsoValid & ~wanted))
    require(test(dynamic, wanted));
  else
    insist(test(dynamic, wanted));
  return payloadOf(dynamic);
}

} // namespace tutti::codegen
