// Emits in line the common cases of an operation that the runtime implements. Attempts follow one
// another; each ends by giving the result or by going on to the next, and the last is the call.
#pragma once

#include "codegen/emit/function_emitter.h"
#include "runtime/abi/layouts.h"

namespace tutti::codegen {

class FunctionEmitter::FastPaths {
public:
  FastPaths(FunctionEmitter& emitter, const Instruction& instruction,
            llvm::function_ref<Value*()> emitCall);

  Value* emit();

private:
  using Kinds = ir::Kinds;
  using Operand = const ir::Value*;

  /// Those whose payload is the word of a small integer.
  static constexpr Kinds smallIntegers = Kinds::Zero | Kinds::Small;

  // fast_paths.cpp
  /// `path` calls `require` for each of its conditions, and returns the result.
  void attempt(llvm::function_ref<Value*()> path);
  void require(Value* condition);
  /// For a condition without which the call is sure to fail.
  void insist(Value* condition);
  void give(Value* value);
  Value* callRuntime();
  llvm::ModRefInfo effectOnCollections() const;

  static bool mayBe(Operand dynamic, Kinds kinds) { return overlaps(dynamic->kinds, kinds); }
  static bool is(Operand dynamic, Kinds kinds) { return isWithin(dynamic->kinds, kinds); }
  Value* tagWord(runtime::Tag tag) { return builder_.getInt64(static_cast<uint64_t>(tag)); }
  Value* tagOf(Operand dynamic);
  Value* payloadOf(Operand dynamic);
  /// For one tag, or for nil and the small integers.
  Value* test(Operand dynamic, Kinds wanted);
  /// Returns the payload. Of the other kinds, only `alsoValid` are no error.
  Value* requireKinds(Operand dynamic, Kinds wanted, Kinds alsoValid = Kinds::Any);

  // unbounded.cpp: these take and give the words of small integers
  void addBigPaths();
  Value* computeSmall(ir::Opcode opcode, Value* left, Value* right);
  Value* withoutOverflow(llvm::Intrinsic::ID operation, Value* left, Value* right);
  void requireSmall(Value* word);
  Value* untagged(Value* word) { return builder_.CreateAShr(word, 1, "", /*isExact=*/true); }
  Value* smallAsFloat(Value* word);

  // dynamic.cpp
  void addDynamicPaths();
  void addRuntimeCallPaths();
  void addArithmeticPaths();
  void addMixedArithmeticPath(Kinds leftKinds, Kinds rightKinds);
  void addOrderPaths();
  void addEqualityPaths();
  void addNumberComparisonPaths(Kinds alsoValid);
  void addFloatConversionPaths();
  Value* compareWords();
  Value* requireFloat(Operand dynamic, Kinds kinds, Kinds alsoValid = Kinds::Any);
  Value* boxSmall(Value* word) { return emitter_.makePair(word, tagWord(runtime::Tag::Small)); }
  Value* boxFloat(Value* number, Value* tag = nullptr);

  // collections.cpp
  void addItemPaths();
  void addFieldPath();
  void addPushPath();
  void addPopPath();
  void addLengthPaths();
  Value* requireCollection(Kinds wanted, Kinds alsoValid);
  Value* loadHeader(Value* header, size_t offset, llvm::Type* type);
  Value* loadCount(Value* header, size_t offset);
  void storeLength(Value* list, Value* length);
  Value* itemAt(Value* collection, Value* index);
  Value* accessItem(Value* item, llvm::MDNode* tag);

  // strings.cpp: an operand is a string, or a dynamic value that is required to be one
  struct Text {
    Value* buffer;
    Value* length;
  };
  Text requireText(Operand operand);
  Value* byteAt(Text text, Value* index);
  void addStringComparisonPaths();
  void addCharacterPath();
  void addStringLengthPath();

  FunctionEmitter& emitter_;
  llvm::IRBuilder<>& builder_;
  AliasInfo& aliasInfo_;
  const Instruction& instruction_;
  ir::Opcode opcode_;
  llvm::function_ref<Value*()> emitCall_;
  Operand left_;
  /// The same as the left, for a unary operation.
  Operand right_;
  llvm::BasicBlock* next_ = nullptr;
  llvm::BasicBlock* done_ = nullptr;
  Value* result_ = nullptr;
  /// Whether an attempt has needed no condition, so that nothing comes after it.
  bool isComplete_ = false;
};

} // namespace tutti::codegen
