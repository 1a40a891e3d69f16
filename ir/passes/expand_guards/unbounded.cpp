// The fast paths for unbounded integers that are small.
#include "ir/core/range.h"
#include "ir/passes/expand_guards/fast_paths.h"

#include <cmath>

namespace tutti::ir {

/// Of an `i64` or an unbounded integer.
static Range claimedRange(const Value* integer) {
  if (const auto* constant = std::get_if<llvm::APInt>(integer->asConstant()))
    return rangeOfConstant(*constant, /*isSigned=*/true);
  if (integer->asResultOf(Opcode::Zero))
    return Range::exactly(0);
  return integer->range ? *integer->range : Range::everything();
}

static bool isKnownSmall(const Value* integer) {
  return claimedRange(integer).isWithin(smallIntegerRange());
}

void FastPaths::addBigPaths() {
  auto requireBothSmall = [this] { require(testSmall({left_, right_})); };
  switch (opcode_) {
  case Opcode::Add:
  case Opcode::Sub:
  case Opcode::Mul:
  case Opcode::Div:
  case Opcode::Rem:
  case Opcode::Neg:
    return attempt([&] {
      requireBothSmall();
      return computeSmall(opcode_, left_, right_);
    });
  case Opcode::Pow:
    if (claimedRange(right_) == Range::exactly(2))
      attempt([this] {
        require(testSmall(left_));
        return computeSmall(Opcode::Mul, left_, left_);
      });
    return;
  case Opcode::Eq:
  case Opcode::Ne:
    return attempt([this] {
      // Each integer has one form, so a small one equals only its own word.
      if (!isKnownSmall(left_) && !isKnownSmall(right_)) {
        Value* leftIsSmall = testSmall(left_);
        require(builder_.binary(Opcode::Or, leftIsSmall, testSmall(right_)));
      }
      return compareSmall(opcode_, left_, right_);
    });
  case Opcode::Lt:
  case Opcode::Le:
  case Opcode::Gt:
  case Opcode::Ge:
    return attempt([&] {
      requireBothSmall();
      return compareSmall(opcode_, left_, right_);
    });
  // An operation without a fast path stays as it is.
  default: return;
  }
}

void FastPaths::addBigConversionPath() {
  const Type* result = instruction_.type;
  if (left_->type->isBig() && result->isNumber()) {
    attempt([&] {
      require(testSmall(left_));
      return result->isFloat() ? smallAsFloat(left_) : smallAsWord(left_);
    });
  } else if (result->isBig() && left_->type->isInteger()) {
    attempt([&] {
      require(testSmall(left_));
      return wordAsSmall(left_);
    });
  } else if (result->isBig()) {
    attempt([&] {
      requireMagnitudeBelow(left_, runtime::Big::smallBits - 1);
      return builder_.convert(left_, result, Attributes::Small);
    });
  }
}

Value* FastPaths::testSmall(llvm::ArrayRef<Value*> integers) {
  llvm::SmallVector<Value*, 2> inDoubt;
  for (Value* integer : integers)
    if (!isKnownSmall(integer) && !llvm::is_contained(inDoubt, integer))
      inDoubt.push_back(integer);
  return inDoubt.empty() ? nullptr : builder_.test(Opcode::IsSmall, inDoubt);
}

Value* FastPaths::computeSmall(Opcode opcode, Value* left, Value* right) {
  auto zero = [this] { return builder_.integer(types_.bigInteger(), 0); };
  switch (opcode) {
  case Opcode::Neg: return computeSmall(Opcode::Sub, zero(), left);
  case Opcode::Add: require(builder_.test(Opcode::AddFits, {left, right})); break;
  case Opcode::Sub: require(builder_.test(Opcode::SubFits, {left, right})); break;
  case Opcode::Mul: require(builder_.test(Opcode::MulFits, {left, right})); break;
  case Opcode::Div:
  case Opcode::Rem:
    // Without signs, every kind of division agrees and is at its quickest.
    require(compareSmall(Opcode::Gt, right, zero()));
    require(
        compareSmall(Opcode::Ge, left, instruction_.has(Attributes::FloatIfLess) ? right : zero()));
    break;
  default: failUnexpected(opcode);
  }
  return builder_.binary(opcode, left, right, Attributes::Small);
}

Value* FastPaths::compareSmall(Opcode opcode, Value* left, Value* right) {
  return builder_.add(opcode, types_.boolean(), {left, right}, Attributes::Small);
}

Value* FastPaths::smallAsWord(Value* small) {
  return builder_.convert(small, types_.i64(), Attributes::Lossless);
}

Value* FastPaths::wordAsSmall(Value* word) {
  return builder_.convert(word, types_.bigInteger(), Attributes::Lossless);
}

Value* FastPaths::smallAsFloat(Value* small) {
  return builder_.convert(smallAsWord(small), types_.f64());
}

void FastPaths::requireMagnitudeBelow(Value* number, int powerOfTwo) {
  Value* magnitude = builder_.unary(Opcode::Abs, number);
  require(builder_.compare(Opcode::Lt, magnitude,
                           builder_.constant(types_.f64(), std::ldexp(1.0, powerOfTwo))));
}

} // namespace tutti::ir
