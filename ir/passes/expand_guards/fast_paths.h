// Expands one instruction into its fast paths. They are tried one after another: each ends by
// giving the result, or at a guard that leads to the next, and the last is the instruction itself.
// A path is left out if the kinds of the operands show that it is never taken.
#pragma once

#include "ir/core/builder.h"

namespace tutti::ir {

class FastPaths {
public:
  /// The instruction has operands, and is in no block.
  FastPaths(Builder& builder, Instruction& instruction);

  /// Adds the paths at the builder's place, and returns what stands for the instruction's result.
  Value* expand();

private:
  // fast_paths.cpp
  /// `path` calls `require` for each of its conditions, and returns the result, if there is one.
  void attempt(llvm::function_ref<Value*()> path);
  /// A null condition always holds.
  void require(Value* condition);
  /// For a condition without which the instruction is sure to fail.
  void insist(Value* condition);
  void give(Value* value);
  Value* withClaims(Value* result);

  static bool mayBe(const Value* dynamic, Kinds kinds) { return overlaps(dynamic->kinds, kinds); }
  static bool is(const Value* dynamic, Kinds kinds) { return isWithin(dynamic->kinds, kinds); }
  Value* testKinds(Value* dynamic, Kinds wanted);
  /// `alsoValid` are the other kinds that the instruction accepts. If the value can be none of
  /// them, this insists.
  void requireKinds(Value* dynamic, Kinds wanted, Kinds alsoValid = Kinds::Any);

  // unbounded.cpp
  void addBigPaths();
  void addBigConversionPath();
  /// Of one or two. Null if they are known to be small.
  Value* testSmall(llvm::ArrayRef<Value*> integers);
  Value* computeSmall(Opcode opcode, Value* left, Value* right);
  Value* compareSmall(Opcode opcode, Value* left, Value* right);
  Value* smallAsWord(Value* small);
  Value* wordAsSmall(Value* word);
  Value* smallAsFloat(Value* small);
  void requireMagnitudeBelow(Value* number, int powerOfTwo);

  // dynamic.cpp
  void addDynamicPaths();
  void addRuntimeCallPaths();
  void addArithmeticPaths();
  void addMixedArithmeticPath(Kinds leftKinds, Kinds rightKinds);
  void addOrderPaths();
  void addEqualityPaths();
  void addNumberComparisonPaths(Kinds alsoValid);
  void addFloatConversionPaths();
  Value* computeFloat(Value* left, Value* right);
  Value* compareWords();
  Value* unbox(Value* dynamic, const Type* type, Kinds kinds);
  /// `kinds` are the small integers, perhaps with nil.
  Value* requireSmall(Value* dynamic, Kinds kinds, Kinds alsoValid = Kinds::Any);
  /// `kinds` are the small integers, perhaps with nil; or the floats; or `FloatBits`.
  Value* requireFloat(Value* dynamic, Kinds kinds, Kinds alsoValid = Kinds::Any);
  Value* box(Value* typed, Kinds kinds);

  // collections.cpp
  void addItemPaths();
  void addFieldPath();
  void addPushPath();
  void addPopPath();
  void addLengthPaths();
  Value* countItems() { return builder_.add(Opcode::ItemCount, types_.i64(), left_); }
  Value* accessItem(Value* index);

  // strings.cpp
  /// The operand is a string, or a dynamic value that is required to be one.
  Value* requireString(Value* operand);
  Value* lengthAsWord(Value* string);
  void addStringComparisonPaths();
  void addCharacterPath();
  void addStringLengthPath();

  Builder& builder_;
  TypeTable& types_;
  Instruction& instruction_;
  Opcode opcode_;
  Value* left_;
  /// The same as the left, for a unary operation.
  Value* right_;
  /// The values from this id on belong to the paths.
  uint32_t firstNewValue_;
  Block* next_ = nullptr;
  Block* done_ = nullptr;
  Block* failure_ = nullptr;
  Value* result_ = nullptr;
  /// Whether a path has needed no guard, so that nothing comes after it.
  bool isComplete_ = false;
};

} // namespace tutti::ir
