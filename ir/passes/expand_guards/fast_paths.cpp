// The blocks that join the paths, and the tests of kinds that all of them use.
#include "ir/passes/expand_guards/fast_paths.h"

namespace tutti::ir {

FastPaths::FastPaths(Builder& builder, Instruction& instruction)
    : builder_(builder), types_(builder.types()), instruction_(instruction),
      opcode_(instruction.opcode), left_(instruction.operands[0]),
      right_(instruction.operands[instruction.operands.size() > 1]),
      firstNewValue_(builder.function().valueCount()) {
  builder.at(instruction.location).scope = instruction.scope;
}

Value* FastPaths::expand() {
  if (instruction_.has(Attributes::Lossless | Attributes::Unbox | Attributes::Small))
    return builder_.insert(&instruction_);
  if (left_->type->isDynamic())
    addDynamicPaths();
  else if (opcode_ == Opcode::Convert)
    addBigConversionPath();
  else if (left_->type->isBig())
    addBigPaths();
  else if (left_->type->isString() && isComparison(opcode_))
    addStringComparisonPaths();

  if (!done_)
    return isComplete_ ? withClaims(result_) : builder_.insert(&instruction_);
  if (!isComplete_)
    give(builder_.insert(&instruction_));
  builder_.continueIn(done_);
  return withClaims(result_);
}

Value* FastPaths::withClaims(Value* result) {
  if (!result)
    return nullptr;
  if (result->id < firstNewValue_)
    result = builder_.add(Opcode::Assume, result->type, result);
  result->kinds &= instruction_.kinds;
  result->range = instruction_.range;
  return result;
}

void FastPaths::attempt(llvm::function_ref<Value*()> path) {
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
    done_ = builder_.makeBlock();
    if (value)
      result_ = builder_.addParameter(done_, value->type);
  }
  give(value);
  if (next_)
    builder_.continueIn(next_);
}

void FastPaths::require(Value* condition) {
  if (!condition)
    return;
  if (!next_)
    next_ = builder_.makeBlock();
  builder_.guard(condition, {next_});
}

void FastPaths::insist(Value* condition) {
  if (!condition)
    return;
  if (!failure_) {
    Function& function = builder_.function();
    failure_ = function.blocks().emplace_back(function.makeBlock());
    failure_->instructions = {
        function.makeCopy(instruction_),
        function.makeInstruction(Opcode::Unreachable, types_.voidType(), instruction_.location)};
  }
  builder_.guard(condition, {failure_});
}

void FastPaths::give(Value* value) {
  builder_.jump(done_, result_ ? llvm::ArrayRef(value) : llvm::ArrayRef<Value*>());
}

/// Null if the value is known to be of those kinds.
Value* FastPaths::testKinds(Value* dynamic, Kinds wanted) {
  if (is(dynamic, wanted))
    return nullptr;
  // Each tag costs a comparison.
  if (wanted != Kinds::Nil && !mayBe(dynamic, Kinds::Nil))
    wanted &= ~Kinds::Nil;
  return builder_.test(Opcode::IsKind, dynamic, wanted);
}

void FastPaths::requireKinds(Value* dynamic, Kinds wanted, Kinds alsoValid) {
  if (mayBe(dynamic, alsoValid & ~wanted))
    require(testKinds(dynamic, wanted));
  else
    insist(testKinds(dynamic, wanted));
}

} // namespace tutti::ir
