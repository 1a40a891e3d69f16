// Each operation on ranges holds every exact result: for all ranges of a small width, and at the
// compiler's width for those that end near a type's limit or near an infinity.
#include "ir/analysis/domains/range_domain.h"

#include <catch2/catch.hpp>
#include <llvm/ADT/StringExtras.h>

namespace {

using namespace tutti::ir;
using Bound = Range::Bound;
/// Signed, and wide enough for the product of any two values that are tried.
using Exact = llvm::APInt;
constexpr unsigned exactBits = 2200;

Exact exactly(int64_t value) {
  return {exactBits, static_cast<uint64_t>(value), /*isSigned=*/true};
}
Exact powerOfTwo(unsigned exponent) { return exactly(1) << exponent; }

/// It lies far beyond every infinity.
Exact far() { return powerOfTwo(1050); }

/// A result beyond `far` is replaced by it.
Exact power(const Exact& base, const Exact& exponent) {
  // From there on, only the exponent's parity changes the result.
  constexpr uint64_t mostSteps = 1052;
  Exact result = exactly(1);
  for (uint64_t step = exponent.getLimitedValue(mostSteps); step > 0 && result.sle(far()); --step)
    result *= base.abs();
  result = llvm::APIntOps::smin(result, far());
  return base.isNegative() && exponent[0] ? -result : result;
}

struct Arithmetic {
  const char* name;
  Opcode opcode;
  Attributes rounding = Attributes::None;

  Exact quotient(const Exact& a, const Exact& b) const {
    if (rounding == Attributes::None)
      return a.sdiv(b);
    bool roundsUp = rounding == Attributes::Euclidean && b.isNegative();
    return llvm::APIntOps::RoundingSDiv(a, b,
                                        roundsUp ? Exact::Rounding::UP : Exact::Rounding::DOWN);
  }

  /// Nothing for an error.
  std::optional<Exact> operator()(const Exact& a, const Exact& b) const {
    switch (opcode) {
    case Opcode::Add: return a + b;
    case Opcode::Sub: return a - b;
    case Opcode::Mul: return a * b;
    case Opcode::Neg: return -a;
    case Opcode::Pow: return b.isNegative() ? std::nullopt : std::optional(power(a, b));
    default:
      if (b.isZero())
        return std::nullopt;
      return opcode == Opcode::Div ? quotient(a, b) : a - quotient(a, b) * b;
    }
  }
};

const Arithmetic allArithmetic[] = {
    {"add", Opcode::Add},
    {"sub", Opcode::Sub},
    {"mul", Opcode::Mul},
    {"neg", Opcode::Neg},
    {"pow", Opcode::Pow},
    {"div", Opcode::Div},
    {"div.floored", Opcode::Div, Attributes::Floored},
    {"div.euclidean", Opcode::Div, Attributes::Euclidean},
    {"rem", Opcode::Rem},
    {"rem.floored", Opcode::Rem, Attributes::Floored},
    {"rem.euclidean", Opcode::Rem, Attributes::Euclidean},
};

/// Says what a range means, without its own `contains`.
template <typename R>
bool holds(R range, Bound bound) {
  return !range.isEmpty() && (range.low() == -R::infinity || range.low() <= bound) &&
         (range.high() == R::infinity || bound <= range.high());
}

/// Some integers, in order, and every range between two of them.
template <typename R>
struct Universe {
  struct Interval {
    R range;
    /// The positions in `values` of its first and last members.
    size_t first;
    size_t last;
  };

  Universe() : values(chooseValues()) {
    for (size_t first = 0; first < values.size(); ++first)
      for (size_t last = first; last < values.size(); ++last) {
        R range = R::between(boundAt(first), boundAt(last));
        // Of those that are equal, only the one with the most members is needed.
        if ((first == 0 || !holds(range, boundAt(first - 1))) &&
            (last + 1 == values.size() || !holds(range, boundAt(last + 1))))
          intervals.push_back({range, first, last});
      }
  }

  Bound boundAt(size_t position) const { return R::boundOf(values[position]); }

  static std::vector<Exact> chooseValues() {
    std::vector<Exact> values;
    if constexpr (std::is_same_v<R, Range>) {
      values.push_back(exactly(0));
      for (const Exact& size :
           {exactly(1), exactly(2), exactly(65), powerOfTwo(63) - 1, powerOfTwo(63),
            powerOfTwo(64) - 1, powerOfTwo(64), powerOfTwo(64) + 1, powerOfTwo(127) - 1,
            powerOfTwo(127), powerOfTwo(1023), powerOfTwo(1030)})
        values.insert(values.end(), {size, -size});
      llvm::sort(values, [](const Exact& a, const Exact& b) { return a.slt(b); });
    } else {
      for (int value = -24; value <= 24; ++value)
        values.push_back(exactly(value));
    }
    return values;
  }

  /// In how many pairs of ranges `abstract` misses a value that `exact` gives for their members.
  template <typename OnMembers, typename OnRanges>
  size_t countMisses(OnMembers exact, OnRanges abstract) const {
    std::vector<std::optional<Bound>> results;
    for (const Exact& a : values)
      for (const Exact& b : values) {
        std::optional<Exact> result = exact(a, b);
        results.push_back(result ? std::optional(R::boundOf(*result)) : std::nullopt);
      }
    constexpr Bound beyondAll = Bound{1} << 100;
    size_t misses = 0;
    for (const Interval& left : intervals) {
      // A range that holds the lowest and the highest result holds all.
      std::vector<std::pair<Bound, Bound>> extremes(values.size(), {beyondAll, -beyondAll});
      for (size_t a = left.first; a <= left.last; ++a)
        for (size_t b = 0; b < values.size(); ++b)
          if (std::optional<Bound> result = results[a * values.size() + b])
            extremes[b] = {std::min(extremes[b].first, *result),
                           std::max(extremes[b].second, *result)};
      for (const Interval& right : intervals) {
        R range = abstract(left.range, right.range);
        auto isMissed = [range](std::pair<Bound, Bound> ends) {
          return ends.first <= ends.second &&
                 !(holds(range, ends.first) && holds(range, ends.second));
        };
        misses += !isWellFormed(range) ||
                  std::any_of(&extremes[right.first], &extremes[right.last] + 1, isMissed);
      }
    }
    return misses;
  }

  /// The operations are tried on no other ranges, so they must make no others.
  static bool isWellFormed(R range) {
    return range == R() ||
           (-R::infinity <= range.low() && range.low() < R::infinity &&
            -R::infinity < range.high() && range.high() <= R::infinity && !range.isEmpty());
  }

  std::vector<Exact> values;
  std::vector<Interval> intervals;
};

using Small = RangeOf<3>;

template <typename R>
using DomainOf = RangeDomainOf<std::is_same_v<R, Small> ? 3 : 64>;

} // namespace

TEST_CASE("every small range is tried", "[soundness]") {
  // There are 24 lower bounds and 24 upper ones: 16 that are exact, 7 that are not, and none.
  CHECK(Universe<Small>().intervals.size() == 323);
}

// The other tests compare bounds, and so rely on this one.
TEMPLATE_TEST_CASE("a bound stands for an unbroken run of integers", "[soundness]", Small, Range) {
  for (const Exact& value : Universe<TestType>().values) {
    Bound bound = TestType::boundOf(value);
    if (bound <= -TestType::infinity || bound >= TestType::infinity)
      continue;
    CAPTURE(llvm::toString(value, 10, /*Signed=*/true));
    Exact least = TestType::leastOf(bound).sext(exactBits);
    Exact greatest = TestType::greatestOf(bound).sext(exactBits);
    CHECK((least.sle(value) && value.sle(greatest)));
    CHECK((least == greatest) == TestType::isExact(bound));
    CHECK((TestType::boundOf(least) == bound && TestType::boundOf(least - 1) == bound - 1));
    CHECK((TestType::boundOf(greatest) == bound && TestType::boundOf(greatest + 1) == bound + 1));
  }
}

TEMPLATE_TEST_CASE("the range of arithmetic holds its result", "[soundness]", Small, Range) {
  const Universe<TestType> universe;
  for (const Arithmetic& arithmetic : allArithmetic) {
    CAPTURE(arithmetic.name);
    CHECK(universe.countMisses(arithmetic, [&](TestType left, TestType right) {
      return DomainOf<TestType>::arithmetic(arithmetic.opcode, arithmetic.rounding, left, right);
    }) == 0);
  }
}

TEMPLATE_TEST_CASE("a comparison keeps what satisfies it", "[soundness]", Small, Range) {
  const Universe<TestType> universe;
  auto check = [&](Opcode relation, auto isTrue) {
    CAPTURE(operations()[static_cast<size_t>(relation)].text.str());
    CHECK(universe.countMisses(
              [&](const Exact& a, const Exact& b) {
                return isTrue((a - b).isZero() ? 0
                              : a.slt(b)       ? -1
                                               : 1,
                              0)
                           ? std::optional(a)
                           : std::nullopt;
              },
              [&](TestType left, TestType right) {
                return DomainOf<TestType>::satisfying(left, relation, right);
              }) == 0);
  };
  check(Opcode::Eq, std::equal_to());
  check(Opcode::Ne, std::not_equal_to());
  check(Opcode::Lt, std::less());
  check(Opcode::Le, std::less_equal());
  check(Opcode::Gt, std::greater());
  check(Opcode::Ge, std::greater_equal());
  CHECK(universe.countMisses(
            [](const Exact& index, const Exact& length) {
              return index.isNonNegative() && index.slt(length) ? std::optional(index)
                                                                : std::nullopt;
            },
            DomainOf<TestType>::inBounds) == 0);
}

TEMPLATE_TEST_CASE("joining, meeting, widening and saturating lose no member", "[soundness]", Small,
                   Range) {
  const Universe<TestType> universe;
  auto left = [](const Exact& a, const Exact&) { return a; };
  auto right = [](const Exact&, const Exact& b) { return b; };
  auto common = [](const Exact& a, const Exact& b) {
    return a == b ? std::optional(a) : std::nullopt;
  };
  CHECK(universe.countMisses(left, DomainOf<TestType>::join) == 0);
  CHECK(universe.countMisses(right, DomainOf<TestType>::join) == 0);
  CHECK(universe.countMisses(common, std::bit_and()) == 0);
  CHECK(universe.countMisses(right, DomainOf<TestType>::widen) == 0);
  CHECK(universe.countMisses(
            left, [](TestType a, TestType) { return DomainOf<TestType>::saturated(a); }) == 0);
}

TEMPLATE_TEST_CASE("a range is within another if all its members are", "[soundness]", Small,
                   Range) {
  const Universe<TestType> universe;
  size_t mistakes = 0;
  for (const auto& inner : universe.intervals)
    for (const auto& outer : universe.intervals)
      mistakes += inner.range.isWithin(outer.range) !=
                  (outer.first <= inner.first && inner.last <= outer.last);
  CHECK(mistakes == 0);
}

TEST_CASE("widening ends", "[soundness]") {
  for (Bound step : {-1, 1}) {
    Range range = Range::exactly(1000);
    int rounds = 0;
    for (Range before; range != before; ++rounds) {
      before = range;
      Range next =
          RangeDomain::arithmetic(Opcode::Add, Attributes::None, range, Range::exactly(step));
      range = RangeDomain::widen(before, range | next);
      REQUIRE(rounds < 24);
    }
    CHECK(holds(range, step * Range::infinity));
  }
}

TEST_CASE("the range of a constant or a type holds its values", "[soundness]") {
  for (unsigned bits : {8, 32, 64, 65, 128, 129, 300}) {
    CAPTURE(bits);
    Exact half = powerOfTwo(bits - 1);
    CHECK(
        holds(rangeOfConstant(llvm::APInt::getSignedMinValue(bits), true), Range::boundOf(-half)));
    CHECK(
        holds(rangeOfConstant(llvm::APInt::getSignedMinValue(bits), false), Range::boundOf(half)));
    CHECK(rangeOfConstant(llvm::APInt::getAllOnes(bits), true) == Range::exactly(-1));
    CHECK(holds(rangeOfConstant(llvm::APInt::getAllOnes(bits), false),
                Range::boundOf(half + half - 1)));
  }
  CHECK(Range::ofBits(8, true) == Range::between(-128, 127));
  CHECK(Range::ofBits(64, false) == Range::between(0, UINT64_MAX));
  CHECK(!holds(Range::ofBits(64, false), Range::exactLimit));
  for (unsigned bits : {128, 256, 512, 1024}) {
    Range all = Range::ofBits(bits, /*isSigned=*/true);
    CHECK((Range::leastOf(all.low()).sext(exactBits) == -powerOfTwo(bits - 1)));
    CHECK((Range::greatestOf(all.high()).sext(exactBits) == powerOfTwo(bits - 1) - 1));
  }
}

TEST_CASE("a product of two integers and a third fits twice their width") {
  for (unsigned bits : {32, 64, 128, 256, 512}) {
    CAPTURE(bits);
    Range operand = Range::ofBits(bits, /*isSigned=*/true);
    Range product = RangeDomain::arithmetic(Opcode::Mul, Attributes::None, operand, operand);
    Range sum = RangeDomain::arithmetic(Opcode::Add, Attributes::None, product, operand);
    CHECK(sum.isWithin(Range::ofBits(2 * bits, /*isSigned=*/true)));
    CHECK(!product.isWithin(Range::ofBits(2 * bits - 1, /*isSigned=*/true)));
  }
}
