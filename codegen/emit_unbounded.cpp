// Emits in line the common cases of operations on unbounded integers and dynamic values: small
// integers, floats, and lists indexed within their length. All else falls back on the runtime.
#include "codegen/function_emitter.h"
#include "runtime/abi.h"

namespace tutti::codegen {

using ir::Opcode;
using runtime::Tag;

/// Emits attempts one after another. Each ends by giving the result, or by going on to the next.
class FunctionEmitter::FastPaths {
public:
  FastPaths(FunctionEmitter& emitter, const Instruction& instruction)
      : emitter_(emitter), builder_(emitter.builder_), instruction_(instruction),
        opcode_(instruction.opcode), left_(emitter.operand(instruction, 0)),
        right_(emitter.operand(instruction, instruction.operands.size() > 1)) {}

  Value* emit(llvm::function_ref<Value*()> emitCall) {
    const ir::Type* type = instruction_.operands[0]->type;
    if (type->isDynamic())
      addDynamicPaths();
    else if (type->isBig() || instruction_.type->isBig())
      addBigPath();
    Value* general = emitCall();
    if (!done_)
      return general;
    give(general);
    builder_.SetInsertPoint(done_);
    return result_;
  }

private:
  bool isComparison() const { return opcode_ >= Opcode::Eq && opcode_ <= Opcode::Ge; }
  bool isArithmetic() const {
    return (opcode_ >= Opcode::Add && opcode_ <= Opcode::Rem) || opcode_ == Opcode::Neg;
  }

  /// `path` calls `require` for each of its conditions, and returns the result.
  void attempt(llvm::function_ref<Value*()> path) {
    if (!done_) {
      done_ = emitter_.makeBlock();
      if (!instruction_.type->isVoid())
        result_ = emitter_.makeMerge(emitter_.types_.asValue(instruction_.type), done_);
    }
    next_ = emitter_.makeBlock();
    give(path());
    builder_.SetInsertPoint(next_);
  }

  void require(Value* condition) {
    if (condition == builder_.getTrue())
      return;
    llvm::BasicBlock* holds = emitter_.makeBlock();
    // Likely, but not so much that the later attempts are laid out as cold.
    builder_.CreateCondBr(condition, holds, next_,
                          llvm::MDBuilder(builder_.getContext()).createBranchWeights(8, 1));
    builder_.SetInsertPoint(holds);
  }

  void give(Value* value) {
    if (result_)
      emitter_.addToMerge(result_, value);
    builder_.CreateBr(done_);
  }

  Value* withoutOverflow(llvm::Intrinsic::ID operation, Value* left, Value* right) {
    Value* outcome = builder_.CreateBinaryIntrinsic(operation, left, right);
    require(builder_.CreateNot(builder_.CreateExtractValue(outcome, 1)));
    return builder_.CreateExtractValue(outcome, 0);
  }

  Value* untagged(Value* word) { return builder_.CreateAShr(word, 1, "", /*isExact=*/true); }
  Value* smallAsFloat(Value* word) {
    return builder_.CreateSIToFP(untagged(word), builder_.getDoubleTy());
  }

  /// Takes and gives the words of small integers, which are twice their values.
  Value* computeSmall(Value* left, Value* right) {
    Value* zero = builder_.getInt64(0);
    switch (opcode_) {
    case Opcode::Add: return withoutOverflow(llvm::Intrinsic::sadd_with_overflow, left, right);
    case Opcode::Sub: return withoutOverflow(llvm::Intrinsic::ssub_with_overflow, left, right);
    case Opcode::Neg: return withoutOverflow(llvm::Intrinsic::ssub_with_overflow, zero, left);
    case Opcode::Mul:
      return withoutOverflow(llvm::Intrinsic::smul_with_overflow, left, untagged(right));
    case Opcode::Div:
    case Opcode::Rem:
      // Without signs, every kind of division agrees and is at its quickest.
      require(builder_.CreateICmpSGT(right, zero));
      require(builder_.CreateICmpSGE(left,
                                     instruction_.has(ir::Attributes::FloatIfLess) ? right : zero));
      return opcode_ == Opcode::Rem ? builder_.CreateURem(left, right)
                                    : builder_.CreateShl(builder_.CreateUDiv(left, right), 1);
    default: return emitter_.compare(opcode_, left, right);
    }
  }

  void requireSmall(Value* word) { require(builder_.CreateIsNull(builder_.CreateAnd(word, 1))); }

  void addBigPath() {
    if (isArithmetic() || isComparison()) {
      attempt([this] {
        requireSmall(builder_.CreateOr(left_, right_));
        return computeSmall(left_, right_);
      });
    } else if (opcode_ == Opcode::Convert && instruction_.operands[0]->type->isInteger()) {
      attempt(
          [this] { return withoutOverflow(llvm::Intrinsic::sadd_with_overflow, left_, left_); });
    } else if (opcode_ == Opcode::Convert && !instruction_.type->isBig()) {
      attempt([this] {
        requireSmall(left_);
        return instruction_.type->isFloat() ? smallAsFloat(left_) : untagged(left_);
      });
    }
  }

  Value* tagWord(Tag tag) { return builder_.getInt64(static_cast<uint64_t>(tag)); }
  Value* tagOf(Value* dynamic) { return emitter_.member(dynamic, tagMember); }
  Value* payloadOf(Value* dynamic) { return emitter_.member(dynamic, payloadMember); }
  bool isKnown(Value* dynamic) { return llvm::isa<llvm::Constant>(tagOf(dynamic)); }
  bool mayBe(Value* dynamic, Tag tag) {
    return !isKnown(dynamic) || tagOf(dynamic) == tagWord(tag);
  }

  /// Returns the payload.
  Value* requireTag(Value* dynamic, Tag tag) {
    require(builder_.CreateICmpEQ(tagOf(dynamic), tagWord(tag)));
    return payloadOf(dynamic);
  }

  void addDynamicPaths() {
    if (opcode_ == Opcode::GetItem || opcode_ == Opcode::SetItem)
      return addItemPath();
    if (opcode_ == Opcode::Convert)
      return addFloatConversionPaths();
    if (opcode_ == Opcode::CallRuntime &&
        &instruction_.runtimeFunction() == &ir::runtimeFunction(ir::RuntimeId::dynamic_length))
      return attempt([this] {
        Value* length = lengthOfList(requireList(left_));
        return emitter_.makePair(builder_.CreateShl(length, 1), tagWord(Tag::Small));
      });
    if (!isArithmetic() && !isComparison())
      return;
    addNumberPath(Tag::Small, Tag::Small);
    if (opcode_ != Opcode::Rem)
      addNumberPath(Tag::Float, Tag::Float);
    // Mixed operands get code only where one is a constant, as in `x * 2`. Comparing them by way
    // of a float would not be exact.
    if (isArithmetic() && opcode_ != Opcode::Rem && (isKnown(left_) || isKnown(right_))) {
      addNumberPath(Tag::Small, Tag::Float);
      addNumberPath(Tag::Float, Tag::Small);
    }
    if (opcode_ == Opcode::Eq || opcode_ == Opcode::Ne)
      addIdentityPath();
  }

  void addNumberPath(Tag leftTag, Tag rightTag) {
    if (!mayBe(left_, leftTag) || !mayBe(right_, rightTag))
      return;
    attempt([&] {
      Value* left = requireTag(left_, leftTag);
      Value* right = requireTag(right_, rightTag);
      if (leftTag == Tag::Small && rightTag == Tag::Small) {
        Value* result = computeSmall(left, right);
        return isComparison() ? result : emitter_.makePair(result, tagWord(Tag::Small));
      }
      auto asFloat = [this](Value* payload, Tag tag) {
        return tag == Tag::Small ? smallAsFloat(payload)
                                 : builder_.CreateBitCast(payload, builder_.getDoubleTy());
      };
      left = asFloat(left, leftTag);
      right = asFloat(right, rightTag);
      if (isComparison())
        return emitter_.compare(opcode_, left, right);
      Value* bits =
          builder_.CreateBitCast(emitter_.floatResult(opcode_, left, right), builder_.getInt64Ty());
      return emitter_.makePair(bits, tagWord(Tag::Float));
    });
  }

  void addFloatConversionPaths() {
    attempt([this] {
      return builder_.CreateBitCast(requireTag(left_, Tag::Float), builder_.getDoubleTy());
    });
    attempt([this] {
      Value* word = payloadOf(left_);
      requireSmall(word);
      return smallAsFloat(word);
    });
  }

  /// Nil and the Booleans equal only what has the same two words.
  void addIdentityPath() {
    attempt([this] {
      Value* leftTag = tagOf(left_);
      Value* rightTag = tagOf(right_);
      require(builder_.CreateICmpULE(
          builder_.CreateBinaryIntrinsic(llvm::Intrinsic::umin, leftTag, rightTag),
          tagWord(Tag::Bool)));
      Value* leftPayload = payloadOf(left_);
      Value* payloadsDiffer = builder_.CreateXor(leftPayload, payloadOf(right_));
      return emitter_.compare(
          opcode_, builder_.CreateOr(builder_.CreateXor(leftTag, rightTag), payloadsDiffer),
          builder_.getInt64(0));
    });
  }

  Value* requireList(Value* dynamic) {
    return builder_.CreateIntToPtr(requireTag(dynamic, Tag::List), builder_.getPtrTy());
  }

  Value* loadFromList(Value* list, size_t offset, llvm::Type* type) {
    llvm::LoadInst* load =
        builder_.CreateLoad(type, builder_.CreateInBoundsPtrAdd(list, builder_.getInt64(offset)));
    load->setMetadata(llvm::LLVMContext::MD_tbaa, emitter_.module_.aliasInfo().forListHeader());
    return load;
  }

  Value* lengthOfList(Value* list) {
    return builder_.CreateZExt(
        loadFromList(list, offsetof(runtime::List, length), builder_.getInt32Ty()),
        builder_.getInt64Ty());
  }

  void addItemPath() {
    if (!mayBe(right_, Tag::Small))
      return;
    attempt([this]() -> Value* {
      Value* list = requireList(left_);
      Value* index = untagged(requireTag(right_, Tag::Small));
      require(builder_.CreateICmpULT(index, lengthOfList(list)));
      Value* items = loadFromList(list, offsetof(runtime::List, items), builder_.getPtrTy());
      Value* item = builder_.CreateInBoundsGEP(emitter_.types_.dynamic(), items, index);
      llvm::MDNode* tag = emitter_.module_.aliasInfo().forListItem();
      if (opcode_ == Opcode::GetItem)
        return emitter_.loadParts(item, instruction_.type, tag);
      emitter_.store(item, instruction_.operands[2], tag);
      return nullptr;
    });
  }

  FunctionEmitter& emitter_;
  llvm::IRBuilder<>& builder_;
  const Instruction& instruction_;
  Opcode opcode_;
  Value* left_;
  /// The same as the left, for a unary operation.
  Value* right_;
  llvm::BasicBlock* next_ = nullptr;
  llvm::BasicBlock* done_ = nullptr;
  Value* result_ = nullptr;
};

llvm::Value* FunctionEmitter::emitWithFastPaths(const Instruction& instruction,
                                                llvm::function_ref<Value*()> emitCall) {
  // A function this large is not optimised, and in-line code would only take long to compile.
  constexpr uint32_t mostValues = 5'000;
  return instruction.operands.empty() || source_.valueCount() > mostValues
             ? emitCall()
             : FastPaths(*this, instruction).emit(emitCall);
}

llvm::Value* FunctionEmitter::emitDynamicConversion(const Instruction& conversion) {
  Value* value = operand(conversion, 0);
  llvm::Type* word = builder_.getInt64Ty();
  auto tagWord = [this](Tag tag) { return builder_.getInt64(static_cast<uint64_t>(tag)); };
  switch (conversion.operands[0]->type->kind()) {
  case ir::TypeKind::Bool: return makePair(builder_.CreateZExt(value, word), tagWord(Tag::Bool));
  case ir::TypeKind::Float:
    return makePair(builder_.CreateBitCast(value, word), tagWord(Tag::Float));
  case ir::TypeKind::BigInteger:
    return makePair(value, builder_.CreateAdd(builder_.CreateAnd(value, 1), tagWord(Tag::Small)));
  case ir::TypeKind::String: {
    Value* length = builder_.CreateShl(builder_.CreateZExt(member(value, lengthMember), word), 32);
    Value* tag = builder_.CreateOr(length, tagWord(Tag::String));
    return makePair(builder_.CreatePtrToInt(member(value, addressMember), word), tag);
  }
  default: break;
  }
  Value* payload = member(value, payloadMember);
  if (conversion.type->isBig())
    return payload;
  if (conversion.type->isFloat())
    return FastPaths(*this, conversion).emit([&] {
      return callRuntime(ir::RuntimeId::big_to_float, {{payload}});
    });
  Value* isAlwaysTrue = builder_.CreateICmpUGT(member(value, tagMember), tagWord(Tag::Bool));
  return builder_.CreateOr(builder_.CreateIsNotNull(payload), isAlwaysTrue);
}

} // namespace tutti::codegen
