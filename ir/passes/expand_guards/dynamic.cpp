// The fast paths for arithmetic on dynamic values, and for their comparisons.
#include "ir/passes/expand_guards/fast_paths.h"

namespace tutti::ir {

constexpr Kinds smalls = Kinds::SmallInteger;
/// Arithmetic counts nil as 0.
constexpr Kinds smallsOrNil = Kinds::Nil | smalls;

void FastPaths::addDynamicPaths() {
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
  // An operation without a fast path stays as it is.
  default: return;
  }
}

void FastPaths::addRuntimeCallPaths() {
  switch (instruction_.runtimeFunction().id()) {
  case RuntimeId::list_push: return addPushPath();
  case RuntimeId::list_pop: return addPopPath();
  case RuntimeId::dynamic_length: return addLengthPaths();
  case RuntimeId::dynamic_quotient:
    return attempt([this] {
      Value* dividend = requireSmall(left_, smalls, Kinds::Integer);
      Value* divisor = requireSmall(right_, smalls, Kinds::Integer);
      return box(computeSmall(Opcode::Div, dividend, divisor), smalls);
    });
  case RuntimeId::dynamic_sqrt:
    return attempt([this] {
      Value* number = requireFloat(left_, Kinds::Float, Kinds::Number);
      return box(builder_.unary(Opcode::Sqrt, number), Kinds::Float);
    });
  case RuntimeId::dynamic_integer:
    return attempt([this] { return box(requireSmall(left_, smalls), smalls); });
  default: return;
  }
}

/// The value is known to be of those kinds.
Value* FastPaths::unbox(Value* dynamic, const Type* type, Kinds kinds) {
  bool isNumeric = mayBe(dynamic, kinds & (type->isFloat() ? Kinds::Whole : Kinds::Nil));
  return builder_.convert(dynamic, type,
                          isNumeric ? Attributes::Unbox | Attributes::Numeric : Attributes::Unbox);
}

Value* FastPaths::box(Value* typed, Kinds kinds) {
  Value* dynamic = builder_.convert(typed, types_.dynamic());
  dynamic->kinds = kinds;
  return dynamic;
}

Value* FastPaths::requireSmall(Value* dynamic, Kinds kinds, Kinds alsoValid) {
  requireKinds(dynamic, kinds, alsoValid);
  return unbox(dynamic, types_.bigInteger(), kinds);
}

Value* FastPaths::requireFloat(Value* dynamic, Kinds kinds, Kinds alsoValid) {
  if (!overlaps(kinds, Kinds::Float))
    return smallAsFloat(requireSmall(dynamic, kinds, alsoValid));
  requireKinds(dynamic, kinds, alsoValid);
  return unbox(dynamic, types_.f64(), kinds);
}

Value* FastPaths::computeFloat(Value* left, Value* right) {
  return opcode_ == Opcode::Neg ? builder_.unary(opcode_, left)
                                : builder_.binary(opcode_, left, right);
}

void FastPaths::addArithmeticPaths() {
  // If neither is a float, both are zeros, and so is the result: only its tag is in doubt.
  if ((opcode_ == Opcode::Add || opcode_ == Opcode::Sub || opcode_ == Opcode::Mul) &&
      is(left_, Kinds::FloatBits) && is(right_, Kinds::FloatBits))
    return attempt([this] {
      Value* left = requireFloat(left_, Kinds::FloatBits);
      Value* result = computeFloat(left, requireFloat(right_, Kinds::FloatBits));
      Value* leftIsFloat = builder_.test(Opcode::IsKind, left_, Kinds::Float);
      Value* isFloat = builder_.binary(Opcode::Or, leftIsFloat,
                                       builder_.test(Opcode::IsKind, right_, Kinds::Float));
      return builder_.add(Opcode::BoxNumber, types_.dynamic(), {result, isFloat});
    });

  // Where nil or 0 is all the integer there can be, it is a first value, and rare.
  auto isOftenWhole = [](const Value* operand) {
    return mayBe(operand, Kinds::Small) ||
           (mayBe(operand, smallsOrNil) && !mayBe(operand, Kinds::Float));
  };
  if (isOftenWhole(left_) && isOftenWhole(right_)) {
    attempt([this] {
      Value* left = requireSmall(left_, smallsOrNil);
      return box(computeSmall(opcode_, left, requireSmall(right_, smallsOrNil)), smalls);
    });
    if (instruction_.has(Attributes::FloatIfLess))
      attempt([this] {
        Value* dividend = requireSmall(left_, smallsOrNil);
        Value* divisor = requireSmall(right_, smallsOrNil);
        require(compareSmall(Opcode::Lt, dividend, divisor));
        require(compareSmall(Opcode::Ne, divisor, builder_.integer(divisor->type, 0)));
        dividend = smallAsFloat(dividend);
        return box(computeFloat(dividend, smallAsFloat(divisor)), Kinds::Float);
      });
  }
  if (opcode_ == Opcode::Rem)
    return;
  if (mayBe(left_, Kinds::Float) && mayBe(right_, Kinds::Float))
    addMixedArithmeticPath(Kinds::Float, Kinds::Float);
  else if (mayBe(left_, Kinds::Float) && isOftenWhole(right_))
    addMixedArithmeticPath(Kinds::Float, smallsOrNil);
  else if (mayBe(right_, Kinds::Float) && isOftenWhole(left_))
    addMixedArithmeticPath(smallsOrNil, Kinds::Float);
}

void FastPaths::addMixedArithmeticPath(Kinds leftKinds, Kinds rightKinds) {
  attempt([&] {
    Value* left = requireFloat(left_, leftKinds);
    return box(computeFloat(left, requireFloat(right_, rightKinds)), Kinds::Float);
  });
}

void FastPaths::addOrderPaths() {
  addNumberComparisonPaths(Kinds::Number | Kinds::String);
  if (mayBe(left_, Kinds::String) && mayBe(right_, Kinds::String))
    addStringComparisonPaths();
}

void FastPaths::addNumberComparisonPaths(Kinds alsoValid) {
  auto isOften = [](const Value* operand, Kinds kinds) {
    return mayBe(operand, kinds & ~Kinds::Zero) || is(operand, kinds);
  };
  auto compareAsFloats = [&](Kinds leftKinds, Kinds rightKinds) {
    auto number = [&](Value* operand, Kinds kinds) {
      Value* value = requireFloat(operand, kinds, alsoValid);
      // A larger integer may have been rounded.
      if (kinds == smalls)
        requireMagnitudeBelow(value, std::numeric_limits<double>::digits);
      return value;
    };
    if (isOften(left_, leftKinds) && isOften(right_, rightKinds))
      attempt([&] {
        Value* left = number(left_, leftKinds);
        return builder_.compare(opcode_, left, number(right_, rightKinds));
      });
  };
  if (isOften(left_, smalls) && isOften(right_, smalls))
    attempt([&] {
      Value* left = requireSmall(left_, smalls, alsoValid);
      return compareSmall(opcode_, left, requireSmall(right_, smalls, alsoValid));
    });
  compareAsFloats(Kinds::Float, Kinds::Float);
  if (!mayBe(right_, Kinds::Float))
    compareAsFloats(Kinds::Float, smalls);
  if (!mayBe(left_, Kinds::Float))
    compareAsFloats(smalls, Kinds::Float);
}

Value* FastPaths::compareWords() {
  Value* areIdentical = builder_.test(Opcode::Identical, {left_, right_});
  return opcode_ == Opcode::Eq ? areIdentical : builder_.unary(Opcode::Not, areIdentical);
}

void FastPaths::addEqualityPaths() {
  // Nil, the Booleans and, floats aside, the small integers equal only what has the same two words.
  constexpr Kinds simple = Kinds::Nil | Kinds::Bool;
  auto needsOnlyWords = [](const Value* one, const Value* other) {
    return is(one, simple) || (is(one, simple | smalls) && !mayBe(other, Kinds::Float));
  };
  if (needsOnlyWords(left_, right_) || needsOnlyWords(right_, left_))
    return attempt([this] { return compareWords(); });

  addNumberComparisonPaths(Kinds::Any);
  attempt([&] {
    // Only numbers can be equal although their tags differ.
    if (mayBe(left_, Kinds::Number) && mayBe(right_, Kinds::Number)) {
      Value* leftIsSimple = builder_.test(Opcode::IsKind, left_, simple);
      require(
          builder_.binary(Opcode::Or, leftIsSimple, builder_.test(Opcode::IsKind, right_, simple)));
      return compareWords();
    }
    require(builder_.unary(Opcode::Not, builder_.test(Opcode::SameTag, {left_, right_})));
    return builder_.boolean(opcode_ == Opcode::Ne);
  });
  if (mayBe(left_, Kinds::String) && mayBe(right_, Kinds::String))
    addStringComparisonPaths();
}

void FastPaths::addFloatConversionPaths() {
  if (!instruction_.type->isFloat())
    return;
  attempt([this] { return requireFloat(left_, Kinds::Float); });
  // The operand is claimed to be a number or nil.
  attempt([this] {
    Value* integer = unbox(left_, types_.bigInteger(), Kinds::Whole);
    if (mayBe(left_, Kinds::Big))
      require(testSmall(integer));
    return smallAsFloat(integer);
  });
}

} // namespace tutti::ir
