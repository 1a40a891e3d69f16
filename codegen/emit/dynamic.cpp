// Boxes and unboxes dynamic values, and emits the fast paths of their arithmetic and comparisons.
// A path is left out if the kinds of the operands show that it is never taken.
#include "codegen/emit/fast_paths.h"

#include <cmath>

namespace tutti::codegen {

using ir::Kinds;
using ir::Opcode;
using runtime::Tag;

void FunctionEmitter::FastPaths::addDynamicPaths() {
  switch (opcode_) {
  case Opcode::Add:
  case Opcode::Sub:
  case Opcode::Mul:
  case Opcode::Div:
  case Opcode::Rem:
  case Opcode::Neg: return addArithmeticPaths();
  case Opcode::Eq:
  case Opcode::Ne: return addEqualityPaths();
  case Opcode::Lt:
  case Opcode::Le:
  case Opcode::Gt:
  case Opcode::Ge: return addOrderPaths();
  case Opcode::Convert: return addFloatConversionPaths();
  case Opcode::GetItem:
  case Opcode::SetItem: return addItemPaths();
  case Opcode::GetField:
  case Opcode::SetField: return addFieldPath();
  case Opcode::CallRuntime: return addRuntimeCallPaths();
  default: return;
  }
}

void FunctionEmitter::FastPaths::addRuntimeCallPaths() {
  switch (instruction_.runtimeFunction().id()) {
  case ir::RuntimeId::list_push: return addPushPath();
  case ir::RuntimeId::list_pop: return addPopPath();
  case ir::RuntimeId::dynamic_length: return addLengthPaths();
  case ir::RuntimeId::dynamic_quotient:
    return attempt([this] {
      Value* dividend = requireKinds(left_, smallIntegers, Kinds::Integer);
      Value* divisor = requireKinds(right_, smallIntegers, Kinds::Integer);
      return boxSmall(computeSmall(Opcode::Div, dividend, divisor));
    });
  case ir::RuntimeId::dynamic_sqrt:
    return attempt([this] {
      Value* number = requireFloat(left_, Kinds::Float, Kinds::Number);
      return boxFloat(emitter_.floatResult(Opcode::Sqrt, number, number));
    });
  case ir::RuntimeId::dynamic_integer:
    return attempt([this] { return boxSmall(requireKinds(left_, smallIntegers)); });
  default: return;
  }
}

/// `kinds` are the floats or some of the small integers.
llvm::Value* FunctionEmitter::FastPaths::requireFloat(Operand dynamic, Kinds kinds,
                                                      Kinds alsoValid) {
  Value* payload = requireKinds(dynamic, kinds, alsoValid);
  return overlaps(kinds, Kinds::Float) ? builder_.CreateBitCast(payload, builder_.getDoubleTy())
                                       : smallAsFloat(payload);
}

llvm::Value* FunctionEmitter::FastPaths::boxFloat(Value* number, Value* tag) {
  return emitter_.makePair(builder_.CreateBitCast(number, builder_.getInt64Ty()),
                           tag ? tag : tagWord(Tag::Float));
}

void FunctionEmitter::FastPaths::addArithmeticPaths() {
  // If neither is a float, both are zeros, and so is the result: only its tag is in doubt.
  if (opcode_ <= Opcode::Mul && is(left_, Kinds::FloatBits) && is(right_, Kinds::FloatBits))
    return attempt([this] {
      Value* left = requireFloat(left_, Kinds::FloatBits);
      Value* result = emitter_.floatResult(opcode_, left, requireFloat(right_, Kinds::FloatBits));
      Value* tag = tagWord(Tag::Small);
      for (Operand operand : {left_, right_})
        tag = builder_.CreateBinaryIntrinsic(llvm::Intrinsic::umax, tag, tagOf(operand));
      return boxFloat(result, tag);
    });

  // Where nil or 0 is all the integer there can be, it is a first value, and rare.
  constexpr Kinds wholes = Kinds::Nil | smallIntegers;
  auto isOftenWhole = [](Operand operand) {
    return mayBe(operand, Kinds::Small) ||
           (mayBe(operand, wholes) && !mayBe(operand, Kinds::Float));
  };
  if (isOftenWhole(left_) && isOftenWhole(right_)) {
    attempt([this] {
      Value* left = requireKinds(left_, wholes);
      return boxSmall(computeSmall(opcode_, left, requireKinds(right_, wholes)));
    });
    if (instruction_.has(ir::Attributes::FloatIfLess))
      attempt([this] {
        Value* dividend = requireKinds(left_, wholes);
        Value* divisor = requireKinds(right_, wholes);
        require(builder_.CreateICmpSLT(dividend, divisor));
        require(builder_.CreateIsNotNull(divisor));
        dividend = smallAsFloat(dividend);
        return boxFloat(builder_.CreateFDiv(dividend, smallAsFloat(divisor)));
      });
  }
  if (opcode_ == Opcode::Rem)
    return;
  if (mayBe(left_, Kinds::Float) && mayBe(right_, Kinds::Float))
    addMixedArithmeticPath(Kinds::Float, Kinds::Float);
  else if (mayBe(left_, Kinds::Float) && isOftenWhole(right_))
    addMixedArithmeticPath(Kinds::Float, wholes);
  else if (mayBe(right_, Kinds::Float) && isOftenWhole(left_))
    addMixedArithmeticPath(wholes, Kinds::Float);
}

void FunctionEmitter::FastPaths::addMixedArithmeticPath(Kinds leftKinds, Kinds rightKinds) {
  attempt([&] {
    Value* left = requireFloat(left_, leftKinds);
    return boxFloat(emitter_.floatResult(opcode_, left, requireFloat(right_, rightKinds)));
  });
}

void FunctionEmitter::FastPaths::addOrderPaths() {
  addNumberComparisonPaths(Kinds::Number | Kinds::String);
  if (mayBe(left_, Kinds::String) && mayBe(right_, Kinds::String))
    addStringComparisonPaths();
}

void FunctionEmitter::FastPaths::addNumberComparisonPaths(Kinds alsoValid) {
  auto compareAs = [&](Kinds leftKinds, Kinds rightKinds) {
    if (!mayBe(left_, leftKinds & ~Kinds::Zero) && !is(left_, leftKinds))
      return;
    if (!mayBe(right_, rightKinds & ~Kinds::Zero) && !is(right_, rightKinds))
      return;
    attempt([&] {
      bool asFloats = overlaps(leftKinds | rightKinds, Kinds::Float);
      auto number = [&](Operand operand, Kinds kinds) {
        if (!asFloats)
          return requireKinds(operand, kinds, alsoValid);
        Value* value = requireFloat(operand, kinds, alsoValid);
        // A larger integer may have been rounded.
        if (kinds == smallIntegers)
          require(builder_.CreateFCmpOLT(
              builder_.CreateUnaryIntrinsic(llvm::Intrinsic::fabs, value),
              llvm::ConstantFP::get(value->getType(),
                                    std::ldexp(1.0, std::numeric_limits<double>::digits))));
        return value;
      };
      Value* left = number(left_, leftKinds);
      return emitter_.compare(opcode_, left, number(right_, rightKinds));
    });
  };
  compareAs(smallIntegers, smallIntegers);
  compareAs(Kinds::Float, Kinds::Float);
  if (!mayBe(right_, Kinds::Float))
    compareAs(Kinds::Float, smallIntegers);
  if (!mayBe(left_, Kinds::Float))
    compareAs(smallIntegers, Kinds::Float);
}

llvm::Value* FunctionEmitter::FastPaths::compareWords() {
  Value* leftTag = tagOf(left_);
  Value* tagsDiffer = builder_.CreateXor(leftTag, tagOf(right_));
  if (!is(left_, Kinds::Nil) && !is(right_, Kinds::Nil)) {
    Value* leftPayload = payloadOf(left_);
    tagsDiffer = builder_.CreateOr(tagsDiffer, builder_.CreateXor(leftPayload, payloadOf(right_)));
  }
  return emitter_.compare(opcode_, tagsDiffer, builder_.getInt64(0));
}

void FunctionEmitter::FastPaths::addEqualityPaths() {
  // Nil, the Booleans and, floats aside, the small integers equal only what has the same two words.
  constexpr Kinds simple = Kinds::Nil | Kinds::Bool;
  auto needsOnlyWords = [](Operand one, Operand other) {
    return is(one, simple) || (is(one, simple | smallIntegers) && !mayBe(other, Kinds::Float));
  };
  if (needsOnlyWords(left_, right_) || needsOnlyWords(right_, left_))
    return attempt([this] { return compareWords(); });

  addNumberComparisonPaths(Kinds::Any);
  // Tags are the same for strings of the same length, and may differ only for equal numbers.
  attempt([this] {
    Value* leftTag = tagOf(left_);
    Value* rightTag = tagOf(right_);
    if (mayBe(left_, Kinds::Number) && mayBe(right_, Kinds::Number))
      require(builder_.CreateICmpULE(
          builder_.CreateBinaryIntrinsic(llvm::Intrinsic::umin, leftTag, rightTag),
          tagWord(Tag::Bool)));
    else
      require(builder_.CreateICmpNE(leftTag, rightTag));
    return compareWords();
  });
  if (mayBe(left_, Kinds::String) && mayBe(right_, Kinds::String))
    addStringComparisonPaths();
}

void FunctionEmitter::FastPaths::addFloatConversionPaths() {
  attempt([this] { return requireFloat(left_, Kinds::Float); });
  attempt([this] {
    Value* word = payloadOf(left_);
    if (mayBe(left_, Kinds::Big))
      requireSmall(word);
    return smallAsFloat(word);
  });
}

llvm::Value* FunctionEmitter::emitDynamicConversion(const Instruction& conversion) {
  const ir::Value* source = conversion.operands[0];
  Value* value = valueOf(source);
  llvm::Type* word = builder_.getInt64Ty();
  auto tagWord = [this](Tag tag) { return builder_.getInt64(static_cast<uint64_t>(tag)); };
  switch (source->type->kind()) {
  case ir::TypeKind::Bool: return makePair(builder_.CreateZExt(value, word), tagWord(Tag::Bool));
  case ir::TypeKind::Float:
    return makePair(builder_.CreateBitCast(value, word), tagWord(Tag::Float));
  case ir::TypeKind::BigInteger:
    if (!overlaps(conversion.kinds, Kinds::Big))
      return makePair(value, tagWord(Tag::Small));
    return makePair(value, builder_.CreateAdd(builder_.CreateAnd(value, 1), tagWord(Tag::Small)));
  case ir::TypeKind::String: {
    Value* length = builder_.CreateShl(builder_.CreateZExt(member(value, lengthMember), word), 32);
    Value* tag = builder_.CreateOr(length, tagWord(Tag::String));
    return makePair(builder_.CreatePtrToInt(member(value, addressMember), word), tag);
  }
  default: break;
  }

  Value* payload = member(value, payloadMember);
  switch (conversion.type->kind()) {
  case ir::TypeKind::BigInteger: return payload;
  case ir::TypeKind::String: {
    Value* length = builder_.CreateTrunc(builder_.CreateLShr(member(value, tagMember), 32),
                                         builder_.getInt32Ty());
    return makePair(builder_.CreateIntToPtr(payload, builder_.getPtrTy()), length);
  }
  case ir::TypeKind::Float:
    if (conversion.has(ir::Attributes::Unbox))
      return builder_.CreateBitCast(payload, builder_.getDoubleTy());
    return FastPaths(*this, conversion,
                     [&] { return callRuntime(ir::RuntimeId::big_to_float, {{payload}}); })
        .emit();
  default:
    // Of these kinds, only the false ones have a payload of zero.
    if (isWithin(source->kinds, Kinds::Nil | Kinds::Bool | Kinds::Collection))
      return builder_.CreateIsNotNull(payload);
    Value* isAlwaysTrue = builder_.CreateICmpUGT(member(value, tagMember), tagWord(Tag::Bool));
    return builder_.CreateOr(builder_.CreateIsNotNull(payload), isAlwaysTrue);
  }
}

} // namespace tutti::codegen
