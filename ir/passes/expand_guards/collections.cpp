// The fast paths for the items of lists and the fields of hashes.
#include "ir/passes/expand_guards/fast_paths.h"

namespace tutti::ir {

constexpr Kinds indexable = Kinds::Collection | Kinds::String;

Value* FastPaths::accessItem(Value* index) {
  if (!instruction_.type->isVoid())
    return builder_.add(Opcode::LoadItem, instruction_.type, {left_, index});
  builder_.add(Opcode::StoreItem, instruction_.type, {left_, index, instruction_.operands[2]});
  return nullptr;
}

void FastPaths::addItemPaths() {
  if (instruction_.has(Attributes::InBounds))
    return attempt([this] {
      return accessItem(smallAsWord(unbox(right_, types_.bigInteger(), Kinds::SmallInteger)));
    });
  if (!mayBe(right_, Kinds::SmallInteger))
    return;
  if (mayBe(left_, Kinds::List))
    attempt([this] {
      requireKinds(left_, Kinds::List, indexable);
      Value* index = smallAsWord(requireSmall(right_, Kinds::SmallInteger, Kinds::Integer));
      require(builder_.test(Opcode::InBounds, {index, countItems()}));
      return accessItem(index);
    });
  if (opcode_ == Opcode::GetItem && mayBe(left_, Kinds::String))
    addCharacterPath();
}

void FastPaths::addFieldPath() {
  attempt([this]() -> Value* {
    // A key that is an index comes only with the claim that a list has it.
    if (!nameOfKey(right_)) {
      requireKinds(left_, Kinds::List, indexable);
      return accessItem(builder_.integer(types_.i64(), instruction_.fieldIndex()));
    }
    requireKinds(left_, Kinds::Hash, Kinds::None);
    if (!instruction_.has(Attributes::Present))
      require(builder_.test(Opcode::HasField, {left_, right_}, instruction_.immediate));
    bool isLoad = opcode_ == Opcode::GetField;
    Value* access = builder_.add(isLoad ? Opcode::LoadField : Opcode::StoreField, instruction_.type,
                                 instruction_.operands, Attributes::None, instruction_.immediate);
    return isLoad ? access : nullptr;
  });
}

void FastPaths::addPushPath() {
  attempt([this] {
    requireKinds(left_, Kinds::List, Kinds::None);
    require(builder_.test(Opcode::HasRoom, left_));
    builder_.add(Opcode::PushItem, types_.voidType(), {left_, right_});
    return left_;
  });
}

void FastPaths::addPopPath() {
  attempt([this] {
    requireKinds(left_, Kinds::List, Kinds::None);
    Value* count = countItems();
    require(builder_.compare(Opcode::Ne, count, builder_.integer(count->type, 0)));
    return builder_.add(Opcode::PopItem, instruction_.type, left_);
  });
}

void FastPaths::addLengthPaths() {
  if (mayBe(left_, Kinds::List))
    attempt([this] {
      requireKinds(left_, Kinds::List, indexable);
      return box(wordAsSmall(countItems()), Kinds::SmallInteger);
    });
  if (mayBe(left_, Kinds::String))
    addStringLengthPath();
}

} // namespace tutti::ir
