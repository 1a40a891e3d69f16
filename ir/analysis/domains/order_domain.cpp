// The differences form a graph, in which a path from x to y bounds `x - y`. A question searches
// the part of it that is nearest to x.
#include "ir/analysis/domains/order_domain.h"

namespace tutti::ir {
namespace {

/// For one question. It keeps the time linear, and a proof seldom takes more than three.
constexpr unsigned mostDifferencesFollowed = 24;

} // namespace

OrderDomain::Term OrderDomain::addInteger(Range range) {
  assert(!range.isEmpty() && Range::isExact(range.low()) && Range::isExact(range.high()));
  if (range.isSingle())
    return constant(range.low());
  variables_.push_back({range.low(), range.high()});
  return {static_cast<Variable>(variables_.size() - 1)};
}

void OrderDomain::backtrack(Checkpoint checkpoint) {
  for (; differences_.size() > checkpoint.differenceCount; differences_.pop_back())
    stateOf(differences_.back().variable).newestDifference = differences_.back().older;
  for (; restrictions_.size() > checkpoint.restrictionCount; restrictions_.pop_back()) {
    const Restriction& last = restrictions_.back();
    stateOf(last.variable).low = last.low;
    stateOf(last.variable).high = last.high;
  }
}

void OrderDomain::restrict(Term term, Bound low, Bound high) {
  VariableState& state = stateOf(term.variable);
  low = std::max(state.low, low - term.offset);
  high = std::min(state.high, high - term.offset);
  if (low > high || (low == state.low && high == state.high))
    return;
  restrictions_.push_back(
      {term.variable, std::exchange(state.low, low), std::exchange(state.high, high)});
}

void OrderDomain::assumeAtMost(Term left, Term right) {
  restrict(left, lowest(left), highest(right));
  restrict(right, lowest(left), highest(right));
  bool followsFromRanges = highest(left) <= lowest(right);
  if (followsFromRanges || left.variable == right.variable)
    return;
  uint32_t older = std::exchange(stateOf(left.variable).newestDifference, differences_.size());
  differences_.push_back({left.variable, right - left.offset, older});
}

/// That `left - right` lies between `low` and `high`.
void OrderDomain::assumeDifference(Term left, Term right, Bound low, Bound high) {
  assumeAtMost(right + low, left);
  assumeAtMost(left, right + high);
}

Range::Bound OrderDomain::greatestDifference(Term left, Term right) const {
  Bound greatest = highest(left) - lowest(right);
  // Each of these is at least `left`. They are searched breadth first.
  llvm::SmallVector<Term, mostDifferencesFollowed + 1> limits = {left};
  for (size_t next = 0; next < limits.size(); ++next) {
    Term limit = limits[next];
    if (limit.variable == right.variable) {
      greatest = std::min(greatest, limit.offset - right.offset);
      continue;
    }
    greatest = std::min(greatest, highest(limit) - lowest(right));
    for (uint32_t index = stateOf(limit.variable).newestDifference;
         index != noDifference && limits.size() <= mostDifferencesFollowed;
         index = differences_[index].older)
      if (differences_[index].limit.variable != left.variable)
        limits.push_back(differences_[index].limit + limit.offset);
  }
  return greatest;
}

void OrderDomain::assume(Term term, Range range) { restrict(term, range.low(), range.high()); }

void OrderDomain::assume(Term left, Opcode relation, Term right) {
  switch (relation) {
  case Opcode::Le: return assumeAtMost(left, right);
  case Opcode::Lt: return assumeAtMost(left + 1, right);
  case Opcode::Ge:
  case Opcode::Gt: return assume(right, mirrorOf(relation), left);
  case Opcode::Eq: return assumeDifference(left, right, 0, 0);
  case Opcode::Ne:
    if (provesAtMost(left, right))
      assume(left, Opcode::Lt, right);
    else if (provesAtMost(right, left))
      assume(right, Opcode::Lt, left);
    return;
  default: failUnexpected(relation);
  }
}

Range OrderDomain::exactRange(Opcode opcode, Attributes attributes, Term left, Term right) const {
  Range exact = RangeDomain::arithmetic(opcode, attributes, rangeOf(left), rangeOf(right));
  if (opcode != Opcode::Sub)
    return exact;
  // The differences of two words need not be exact bounds.
  Bound low = -greatestDifference(right, left);
  Bound high = greatestDifference(left, right);
  return exact & Range::between(Range::isExact(low) ? low : -Range::infinity,
                                Range::isExact(high) ? high : Range::infinity);
}

OrderDomain::Term OrderDomain::addResult(Opcode opcode, Term left, Term right, Range range) {
  if (opcode == Opcode::Add && rangeOf(left).isSingle())
    std::swap(left, right);
  if ((opcode == Opcode::Add || opcode == Opcode::Sub) && rangeOf(right).isSingle()) {
    Term shifted = opcode == Opcode::Add ? left + lowest(right) : left - lowest(right);
    assume(shifted, range);
    return shifted;
  }
  Term result = addInteger(range);
  if (opcode == Opcode::Add) {
    assumeDifference(result, left, lowest(right), highest(right));
    assumeDifference(result, right, lowest(left), highest(left));
  } else if (opcode == Opcode::Sub) {
    assumeDifference(left, result, lowest(right), highest(right));
  } else if (opcode == Opcode::Div && lowest(left) >= 0 && lowest(right) >= 0) {
    assume(result, lowest(left) > 0 && lowest(right) > 1 ? Opcode::Lt : Opcode::Le, left);
  } else if (opcode == Opcode::Rem && lowest(right) >= 0) {
    assume(result, Opcode::Lt, right);
  }
  return result;
}

} // namespace tutti::ir
