// Interval arithmetic on symbols: bounds on an index in terms of what the preheader can compute.
// They are unbounded integers, so nothing here can overflow. A dynamic value gets a bound only if
// the guards also show it to be an integer.
#include "ir/analysis/conditions.h"
#include "ir/core/range.h"
#include "ir/passes/hoist_guards/preheader.h"

namespace tutti::ir {
namespace {

/// The fast version is for integers no larger than a length. Their products are still small, so its
/// counters and indices can be narrowed.
Range modestRange() { return Range::between(-runtime::maxLength, runtime::maxLength); }

bool isSumOrProduct(const Instruction* instruction) {
  return instruction && (instruction->opcode == Opcode::Add || instruction->opcode == Opcode::Sub ||
                         instruction->opcode == Opcode::Mul);
}

bool mayBeSmall(const Value* value) {
  return value->type->isBig() ||
         (value->type->isDynamic() && overlaps(value->kinds, Kinds::SmallInteger));
}

} // namespace

Recipe Preheader::bound(Value* value, const Block* block, Side side) {
  if (!mayBeSmall(value) || isExhausted())
    return {};
  if (Recipe exact = invariantInteger(value))
    return exact;
  value = withoutBoxes(value);
  if (Recipe found = isHeaderParameter(value) ? boundOfCounter(value, block, side) : Recipe())
    return found;
  if (Recipe found = value->type->isBig() ? boundFromBranches(value, block, side) : Recipe())
    return found;
  const Instruction* arithmetic = value->asInstruction();
  return arithmetic ? boundOfArithmetic(*arithmetic, block, side) : Recipe();
}

bool Preheader::isHeaderParameter(const Value* value) const {
  while (const Value* operand = reboxedOperand(value))
    value = operand;
  return llvm::is_contained(loop_.header->parameters, value);
}

/// Unboxing may turn nil into 0. So it is passed over only for a parameter of the header, which
/// gets no bound unless it is a counter, and then the guards show that it is an integer.
Value* Preheader::withoutBoxes(Value* value) const {
  Value* operand = reboxedOperand(value);
  while (operand && (operand->type->isBig() || isHeaderParameter(operand)))
    operand = reboxedOperand(value = operand);
  return value;
}

Recipe Preheader::boundOfCounter(Value* counter, const Block* block, Side side) {
  std::optional<Induction> induction = findInduction(
      counter, loop_, [this](Value* step) { return static_cast<bool>(invariantInteger(step)); });
  if (!induction)
    return {};
  llvm::ArrayRef<Value*> parameters = loop_.header->parameters;
  Recipe start =
      invariantInteger(entry_.arguments[llvm::find(parameters, counter) - parameters.begin()]);
  bool movesAway = induction->isIncreasing == (side == Side::Lower);
  Recipe limit = movesAway ? start : boundFromBranches(counter, block, side);
  // What the induction takes for granted.
  std::vector<Recipe> premises = {start};
  for (Value* step : induction->steps)
    premises.push_back(notNegative(invariantInteger(step)));
  if (!limit || llvm::is_contained(premises, nullptr))
    return {};
  return [=] {
    for (const Recipe& premise : premises)
      premise();
    return limit();
  };
}

Recipe Preheader::boundOfArithmetic(const Instruction& arithmetic, const Block* block, Side side) {
  if (!isSumOrProduct(&arithmetic) && arithmetic.opcode != Opcode::Rem)
    return {};
  Value* left = arithmetic.operands[0];
  Value* right = arithmetic.operands[1];
  if (arithmetic.opcode == Opcode::Rem) {
    // The remainder is floored. If the divisor is zero, it fails before it can be used.
    Recipe last = compute(Opcode::Sub, notNegative(invariantInteger(right)), constant(1));
    if (!last || !arithmetic.type->isBig())
      return {};
    return side == Side::Upper ? last : [last, zero = constant(0)] { return last(), zero(); };
  }
  if (arithmetic.opcode != Opcode::Mul) {
    Recipe first = bound(left, block, side);
    return compute(arithmetic.opcode, first,
                   bound(right, block, arithmetic.opcode == Opcode::Add ? side : opposite(side)));
  }
  // A product grows with both factors only if neither is negative.
  Recipe lowestLeft = notNegative(bound(left, block, Side::Lower));
  Recipe lowest = compute(Opcode::Mul, lowestLeft, notNegative(bound(right, block, Side::Lower)));
  if (!lowest || side == Side::Lower)
    return lowest;
  Recipe highestLeft = bound(left, block, side);
  Recipe highest = compute(Opcode::Mul, highestLeft, bound(right, block, side));
  return highest ? [=] { return lowest(), highest(); } : Recipe();
}

/// The value is an integer. Looks at the branches of this iteration that lead to the block.
Recipe Preheader::boundFromBranches(const Value* value, const Block* block, Side side) {
  for (; block != loop_.header; block = dominators_.parent(block)) {
    std::optional<Condition> condition = conditionOnEntry(*block, dominators_);
    if (!condition || !isComparison(condition->test->opcode))
      continue;
    const Instruction* test = condition->test;
    bool isOnLeft = withoutBoxes(test->operands[0]) == value;
    if (!isOnLeft && withoutBoxes(test->operands[1]) != value)
      continue;
    // As the other operand must have a bound, it is no NaN.
    Opcode relation = isOnLeft ? condition->relation() : mirrorOf(condition->relation());
    relation = side == Side::Upper ? relation : mirrorOf(relation);
    if (relation != Opcode::Lt && relation != Opcode::Le)
      continue;
    Recipe limit = bound(test->operands[isOnLeft], dominators_.parent(block), side);
    if (limit && relation == Opcode::Lt)
      return compute(side == Side::Upper ? Opcode::Sub : Opcode::Add, limit, constant(1));
    if (limit)
      return limit;
  }
  return {};
}

Recipe Preheader::invariantInteger(Value* value) {
  if (!mayBeSmall(value) || isExhausted())
    return {};
  if (const llvm::APInt* integer = integerConstant(value))
    return rangeOfConstant(*integer, /*isSigned=*/true).isWithin(modestRange())
               ? constant(integer->getSExtValue())
               : Recipe();
  if (definedInLoop_.contains(value)) {
    if (Value* operand = reboxedOperand(value))
      return invariantInteger(operand);
    if (const Instruction* arithmetic = value->asInstruction(); isSumOrProduct(arithmetic)) {
      Recipe left = invariantInteger(arithmetic->operands[0]);
      return compute(arithmetic->opcode, left,
                     left ? invariantInteger(arithmetic->operands[1]) : Recipe());
    }
  }
  Recipe hoisted = hoist(value);
  if (!hoisted)
    return {};
  return [=, this] {
    return integers_.contains(value) ? integers_[value] : guardModest(value, hoisted());
  };
}

Value* Preheader::guardModest(Value* original, Value* hoisted) {
  const Type* big = types_.bigInteger();
  Value* integer = hoisted;
  if (hoisted->type->isDynamic()) {
    if (!isWithin(hoisted->kinds, Kinds::Integer))
      require(builder_.test(Opcode::IsKind, hoisted, Kinds::SmallInteger));
    integer = builder_.convert(hoisted, big, Attributes::Unbox);
  }
  if (!hoisted->range || !hoisted->range->isWithin(modestRange())) {
    require(builder_.test(Opcode::IsSmall, integer));
    Value* word = builder_.convert(integer, types_.i64(), Attributes::Lossless);
    auto limit = [&](Range::Bound end) {
      return builder_.integer(word->type, static_cast<int64_t>(end));
    };
    require(builder_.compare(Opcode::Ge, word, limit(modestRange().low())));
    require(builder_.compare(Opcode::Le, word, limit(modestRange().high())));
    Value* modest = builder_.add(Opcode::Assume, word->type, word);
    modest->range = builder_.module().keep(modestRange());
    integer = builder_.convert(modest, big, Attributes::Lossless);
  }
  Value* replacement = builder_.convert(integer, original->type);
  replacements_[original] = replacement;
  return integers_[original] = integer;
}

Recipe Preheader::compute(Opcode opcode, Recipe left, Recipe right) {
  if (!left || !right)
    return {};
  return [=, this] {
    Value* first = left();
    return add(opcode, first->type, first, right());
  };
}

Recipe Preheader::notNegative(Recipe integer) {
  if (!integer)
    return {};
  return [=, this] {
    Value* value = integer();
    if (const llvm::APInt* known = integerConstant(value); !known || known->isNegative())
      require(add(Opcode::Ge, types_.boolean(), value, constant(0)()));
    return value;
  };
}

Recipe Preheader::constant(int64_t value) {
  return [=, this] {
    Value*& known = constants_[value];
    if (!known)
      known = builder_.integer(types_.bigInteger(), value);
    return known;
  };
}

} // namespace tutti::ir
