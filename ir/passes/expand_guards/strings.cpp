// The fast paths for strings: comparisons that the lengths or first bytes decide, and indexing
// within the part that is known to be ASCII.
#include "ir/passes/expand_guards/fast_paths.h"

namespace tutti::ir {

Value* FastPaths::requireString(Value* operand) {
  if (operand->type->isString())
    return operand;
  requireKinds(operand, Kinds::String);
  return unbox(operand, types_.string(), Kinds::String);
}

Value* FastPaths::lengthAsWord(Value* string) {
  return builder_.convert(builder_.length(string), types_.i64());
}

void FastPaths::addStringComparisonPaths() {
  if (opcode_ == Opcode::Eq || opcode_ == Opcode::Ne)
    attempt([this] {
      Value* left = requireString(left_);
      Value* right = requireString(right_);
      Value* leftLength = builder_.length(left);
      Value* rightLength = builder_.length(right);
      Value* lengthsDiffer = builder_.compare(Opcode::Ne, leftLength, rightLength);
      require(builder_.binary(Opcode::Or, lengthsDiffer,
                              builder_.test(Opcode::Identical, {left, right})));
      return builder_.compare(opcode_, leftLength, rightLength);
    });
  attempt([this] {
    Value* left = requireString(left_);
    Value* right = requireString(right_);
    Value* leftLength = builder_.length(left);
    Value* rightLength = builder_.length(right);
    Value* zero = builder_.integer(types_.i32(), 0);
    require(builder_.compare(Opcode::Ne, leftLength, zero));
    require(builder_.compare(Opcode::Ne, rightLength, zero));
    Value* leftByte = builder_.byte(left, zero);
    Value* rightByte = builder_.byte(right, zero);
    Value* one = builder_.integer(types_.i32(), 1);
    Value* areSingle =
        builder_.compare(Opcode::Eq, builder_.binary(Opcode::Or, leftLength, rightLength), one);
    require(
        builder_.binary(Opcode::Or, areSingle, builder_.compare(Opcode::Ne, leftByte, rightByte)));
    return builder_.compare(opcode_, leftByte, rightByte);
  });
}

void FastPaths::addCharacterPath() {
  attempt([this] {
    Value* string = requireString(left_);
    Value* index = smallAsWord(requireSmall(right_, Kinds::SmallInteger));
    require(builder_.test(Opcode::InBounds, {index, lengthAsWord(string)}));
    Value* asciiLength = builder_.add(Opcode::AsciiLength, types_.i64(), string);
    require(builder_.test(Opcode::InBounds, {index, asciiLength}));
    Value* code =
        builder_.byte(string, builder_.convert(index, types_.i32(), Attributes::Lossless));
    return box(builder_.add(Opcode::AsciiString, types_.string(), code), Kinds::String);
  });
}

void FastPaths::addStringLengthPath() {
  attempt([this] {
    Value* string = requireString(left_);
    Value* length = lengthAsWord(string);
    require(builder_.compare(Opcode::Ne, length, builder_.integer(types_.i64(), 0)));
    require(builder_.compare(Opcode::Le, length,
                             builder_.add(Opcode::AsciiLength, types_.i64(), string)));
    return box(wordAsSmall(length), Kinds::SmallInteger);
  });
}

} // namespace tutti::ir
