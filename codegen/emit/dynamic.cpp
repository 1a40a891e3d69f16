// Boxes, unboxes and tests dynamic values. Where the kinds of a value fix its tag, that is a
// constant.
#include "codegen/emit/function_emitter.h"

namespace tutti::codegen {

using ir::Kinds;
using runtime::Tag;

namespace {

struct TaggedKinds {
  Kinds kinds;
  Tag tag;
};

constexpr TaggedKinds taggedKinds[] = {
    {Kinds::Nil, Tag::Nil},   {Kinds::Bool, Tag::Bool},   {Kinds::SmallInteger, Tag::Small},
    {Kinds::Big, Tag::Big},   {Kinds::Float, Tag::Float}, {Kinds::String, Tag::String},
    {Kinds::List, Tag::List}, {Kinds::Hash, Tag::Hash},
};

} // namespace

/// The whole second word, which a string's tag shares with its length.
llvm::Value* FunctionEmitter::tagOf(const ir::Value* dynamic) {
  for (auto [kinds, tag] : taggedKinds)
    if (isWithin(dynamic->kinds, kinds) && tag != Tag::String)
      return tagWord(tag);
  return member(valueOf(dynamic), tagMember);
}

llvm::Value* FunctionEmitter::emitKindTest(const ir::Value* dynamic, Kinds wanted) {
  // Among integers the payload tells, and so the tag need not be loaded or kept.
  if (overlaps(wanted, Kinds::Small) && isWithin(wanted, Kinds::Nil | Kinds::SmallInteger) &&
      isWithin(dynamic->kinds, wanted | Kinds::Big))
    return builder_.CreateIsNull(builder_.CreateAnd(payloadOf(dynamic), 1));
  Value* word = tagOf(dynamic);
  Value* result = nullptr;
  for (auto [kinds, tag] : taggedKinds) {
    if (!overlaps(wanted, kinds))
      continue;
    Value* matches = builder_.CreateICmpEQ(
        tag == Tag::String ? builder_.CreateAnd(word, UINT32_MAX) : word, tagWord(tag));
    result = result ? builder_.CreateOr(result, matches) : matches;
  }
  return result;
}

llvm::Value* FunctionEmitter::emitIdentityTest(const ir::Value* left, const ir::Value* right) {
  if (left->type->isString()) {
    Value* sameBuffer = builder_.CreateICmpEQ(addressIn(left), addressIn(right));
    Value* leftLength = lengthOf(left);
    return builder_.CreateAnd(sameBuffer, builder_.CreateICmpEQ(leftLength, lengthOf(right)));
  }
  Value* leftTag = tagOf(left);
  Value* differences = builder_.CreateXor(leftTag, tagOf(right));
  if (left->kinds != Kinds::Nil && right->kinds != Kinds::Nil) {
    Value* leftPayload = payloadOf(left);
    differences = builder_.CreateOr(differences, builder_.CreateXor(leftPayload, payloadOf(right)));
  }
  return builder_.CreateIsNull(differences);
}

llvm::Value* FunctionEmitter::boxFloat(Value* number, Value* tag) {
  return makePair(builder_.CreateBitCast(number, builder_.getInt64Ty()), tag);
}

llvm::Value* FunctionEmitter::emitDynamicConversion(const Instruction& conversion) {
  const ir::Value* source = conversion.operands[0];
  Value* value = valueOf(source);
  llvm::Type* word = builder_.getInt64Ty();
  switch (source->type->kind()) {
  case ir::TypeKind::Bool: return makePair(builder_.CreateZExt(value, word), tagWord(Tag::Bool));
  case ir::TypeKind::Float: return boxFloat(value, tagWord(Tag::Float));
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
  case ir::TypeKind::Float: return builder_.CreateBitCast(payload, builder_.getDoubleTy());
  default:
    // Of these kinds, only the false ones have a payload of zero.
    if (isWithin(source->kinds, Kinds::Nil | Kinds::Bool | Kinds::Collection))
      return builder_.CreateIsNotNull(payload);
    Value* isAlwaysTrue = builder_.CreateICmpUGT(member(value, tagMember), tagWord(Tag::Bool));
    return builder_.CreateOr(builder_.CreateIsNotNull(payload), isAlwaysTrue);
  }
}

} // namespace tutti::codegen
