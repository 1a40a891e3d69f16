// The domain of order: bounds on the differences of integers, such as `i - length <= -1`, and on
// the integers themselves. It is a sparse form of the zone domain.
//
// It describes one place in a function. There is no join: a walk of the dominator tree adds facts
// on its way down, and backtracks on its way up. It is sound but not complete.
#pragma once

#include "ir/analysis/domains/range_domain.h"

namespace tutti::ir {

/// Every integer here must have a type of at most 64 bits, so that all bounds are exact.
class OrderDomain {
public:
  /// The first is always zero.
  enum class Variable : uint32_t { Zero };

  /// A variable plus a constant, in exact arithmetic.
  struct Term {
    Variable variable = Variable::Zero;
    Range::Bound offset = 0;

    Term operator+(Range::Bound more) const { return {variable, offset + more}; }
    Term operator-(Range::Bound less) const { return {variable, offset - less}; }
  };
  static Term constant(Range::Bound value) { return {Variable::Zero, value}; }

  /// The state of the facts, to which `backtrack` returns.
  struct Checkpoint {
    size_t differenceCount;
    size_t restrictionCount;
  };

  OrderDomain() { variables_.push_back({0, 0}); }

  /// An integer that lies in the range, which is not empty. Backtracking keeps it.
  Term addInteger(Range range);
  Checkpoint checkpoint() const { return {differences_.size(), restrictions_.size()}; }
  void backtrack(Checkpoint checkpoint);

  // The transfer functions. A fact that contradicts the others may be ignored.

  void assume(Term term, Range range);
  void assume(Term left, Opcode relation, Term right);
  /// The exact results of an arithmetic operation, before any wrapping.
  Range exactRange(Opcode opcode, Attributes attributes, Term left, Term right) const;
  /// The exact result of an arithmetic operation that did not fail, and which lies in `range`.
  Term addResult(Opcode opcode, Term left, Term right, Range range);

  Range rangeOf(Term term) const { return Range::between(lowest(term), highest(term)); }
  bool provesAtMost(Term left, Term right) const { return greatestDifference(left, right) <= 0; }

private:
  using Bound = Range::Bound;
  static constexpr uint32_t noDifference = UINT32_MAX;

  struct VariableState {
    Bound low;
    Bound high;
    /// The newest of the differences that bound it from above.
    uint32_t newestDifference = noDifference;
  };

  /// Says that `variable <= limit`.
  struct Difference {
    Variable variable;
    Term limit;
    /// The one before it for that variable.
    uint32_t older;
  };

  /// A variable's bounds from before they were tightened.
  struct Restriction {
    Variable variable;
    Bound low;
    Bound high;
  };

  VariableState& stateOf(Variable variable) { return variables_[llvm::to_underlying(variable)]; }
  const VariableState& stateOf(Variable variable) const {
    return variables_[llvm::to_underlying(variable)];
  }
  Bound lowest(Term term) const { return stateOf(term.variable).low + term.offset; }
  Bound highest(Term term) const { return stateOf(term.variable).high + term.offset; }

  void restrict(Term term, Bound low, Bound high);
  void assumeAtMost(Term left, Term right);
  void assumeDifference(Term left, Term right, Bound low, Bound high);
  /// An upper bound of `left - right`.
  Bound greatestDifference(Term left, Term right) const;

  std::vector<VariableState> variables_;
  std::vector<Difference> differences_;
  std::vector<Restriction> restrictions_;
};

} // namespace tutti::ir
