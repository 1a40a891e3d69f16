// Each operation on ranges holds every exact result: for all ranges of a small width, and at the
// compiler's width for those that end near a type's limit or near an infinity.
#include "ir/core/range.h"

#include <catch2/catch.hpp>
#include <llvm/ADT/DynamicAPInt.h>

#include <numeric>

namespace {

using namespace tutti::ir;
using Bound = Range::Bound;
using Exact = llvm::DynamicAPInt;

/// A result beyond this is replaced by it. It lies far beyond every infinity.
constexpr Bound far = Bound{1} << 90;

Exact exactly(Bound value) {
  constexpr int64_t half = int64_t{1} << 48;
  return Exact(static_cast<int64_t>(value / half)) * half + static_cast<int64_t>(value % half);
}

Bound saturated(const Exact& value) {
  constexpr int64_t half = int64_t{1} << 48;
  Exact near = std::clamp(value, exactly(-far), exactly(far));
  return Bound{int64_t{near / half}} * half + int64_t{near % half};
}

Exact power(const Exact& base, Bound exponent) {
  // From 100 on, only the exponent's parity changes a saturated result.
  Exact result(1);
  for (Bound step = std::min<Bound>(exponent, 100 + exponent % 2); step > 0; --step)
    result = exactly(saturated(result * base));
  return result;
}

struct Arithmetic {
  const char* name;
  Opcode opcode;
  Attributes rounding = Attributes::None;

  Exact quotient(const Exact& a, const Exact& b) const {
    if (rounding == Attributes::None)
      return a / b;
    return rounding == Attributes::Euclidean && b < 0 ? ceilDiv(a, b) : floorDiv(a, b);
  }

  /// Nothing for an error.
  std::optional<Bound> operator()(Bound left, Bound right) const {
    Exact a = exactly(left);
    Exact b = exactly(right);
    switch (opcode) {
    case Opcode::Add: return saturated(a + b);
    case Opcode::Sub: return saturated(a - b);
    case Opcode::Mul: return saturated(a * b);
    case Opcode::Neg: return saturated(-a);
    case Opcode::Pow: return right < 0 ? std::nullopt : std::optional(saturated(power(a, right)));
    default:
      if (right == 0)
        return std::nullopt;
      return saturated(opcode == Opcode::Div ? quotient(a, b) : a - quotient(a, b) * b);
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
bool holds(R range, Bound value) {
  return !range.isEmpty() && (range.low() == -R::infinity || range.low() <= value) &&
         (range.high() == R::infinity || value <= range.high());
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
        R range = R::between(values[first], values[last]);
        // Of those that are equal, only the one with the most members is needed.
        if ((first == 0 || !holds(range, values[first - 1])) &&
            (last + 1 == values.size() || !holds(range, values[last + 1])))
          intervals.push_back({range, first, last});
      }
  }

  static std::vector<Bound> chooseValues() {
    if constexpr (R::infinity == Range::infinity) {
      std::vector<Bound> values = {0};
      for (Bound size : {Bound{1}, Bound{2}, Bound{65}, Bound{1} << 32, (Bound{1} << 63) - 1,
                         Bound{1} << 63, R::infinity - 1, R::infinity, R::infinity + 1, far / 2})
        values.insert(values.end(), {size, -size});
      llvm::sort(values);
      return values;
    }
    std::vector<Bound> values(5 * R::infinity + 1);
    std::iota(values.begin(), values.end(), -5 * R::infinity / 2);
    return values;
  }

  /// In how many pairs of ranges `abstract` misses a value that `exact` gives for their members.
  template <typename OnMembers, typename OnRanges>
  size_t countMisses(OnMembers exact, OnRanges abstract) const {
    std::vector<std::optional<Bound>> results;
    for (Bound a : values)
      for (Bound b : values)
        results.push_back(exact(a, b));
    size_t misses = 0;
    for (const Interval& left : intervals) {
      // A range that holds the lowest and the highest result holds all.
      std::vector<std::pair<Bound, Bound>> extremes(values.size(), {2 * far, -2 * far});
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

  std::vector<Bound> values;
  std::vector<Interval> intervals;
};

using Small = RangeOf<3>;

} // namespace

TEST_CASE("every small range is tried", "[soundness]") {
  // There are 16 lower bounds, from no bound to 7, and 16 upper ones, from -7 to no bound.
  CHECK(Universe<Small>().intervals.size() == 151);
}

TEMPLATE_TEST_CASE("the range of arithmetic holds its result", "[soundness]", Small, Range) {
  const Universe<TestType> universe;
  for (const Arithmetic& arithmetic : allArithmetic) {
    CAPTURE(arithmetic.name);
    CHECK(universe.countMisses(arithmetic, [&](TestType left, TestType right) {
      return TestType::ofResult(arithmetic.opcode, arithmetic.rounding, left, right);
    }) == 0);
  }
}

TEMPLATE_TEST_CASE("a comparison keeps what satisfies it", "[soundness]", Small, Range) {
  const Universe<TestType> universe;
  auto check = [&](Opcode relation, auto isTrue) {
    CAPTURE(operations()[static_cast<size_t>(relation)].text.str());
    CHECK(universe.countMisses(
              [&](Bound a, Bound b) { return isTrue(a, b) ? std::optional(a) : std::nullopt; },
              [&](TestType left, TestType right) { return left.satisfying(relation, right); }) ==
          0);
  };
  check(Opcode::Eq, std::equal_to());
  check(Opcode::Ne, std::not_equal_to());
  check(Opcode::Lt, std::less());
  check(Opcode::Le, std::less_equal());
  check(Opcode::Gt, std::greater());
  check(Opcode::Ge, std::greater_equal());
}

TEMPLATE_TEST_CASE("joining, meeting and widening lose no member", "[soundness]", Small, Range) {
  const Universe<TestType> universe;
  auto left = [](Bound a, Bound) { return a; };
  auto right = [](Bound, Bound b) { return b; };
  auto common = [](Bound a, Bound b) { return a == b ? std::optional(a) : std::nullopt; };
  CHECK(universe.countMisses(left, std::bit_or()) == 0);
  CHECK(universe.countMisses(right, std::bit_or()) == 0);
  CHECK(universe.countMisses(common, std::bit_and()) == 0);
  CHECK(universe.countMisses(left, [](TestType a, TestType b) { return a.widenedFrom(b); }) == 0);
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
      Range next = Range::ofResult(Opcode::Add, Attributes::None, range, Range::exactly(step));
      range = (range | next).widenedFrom(before);
      REQUIRE(rounds < 20);
    }
    CHECK(holds(range, step * far));
  }
}

TEST_CASE("the range of a constant or a type holds its values", "[soundness]") {
  for (unsigned bits : {8, 32, 64, 65, 128, 129, 300}) {
    CAPTURE(bits);
    Bound half = bits > 90 ? far : Bound{1} << (bits - 1);
    CHECK(holds(rangeOfConstant(llvm::APInt::getSignedMinValue(bits), true), -half));
    CHECK(holds(rangeOfConstant(llvm::APInt::getSignedMinValue(bits), false), half));
    CHECK(rangeOfConstant(llvm::APInt::getAllOnes(bits), true) == Range::exactly(-1));
    CHECK(holds(rangeOfConstant(llvm::APInt::getAllOnes(bits), false), 2 * half - 1));
  }
  CHECK(Range::ofBits(8, true) == Range::between(-128, 127));
  CHECK(Range::ofBits(64, false) == Range::between(0, UINT64_MAX));
  CHECK(!holds(Range::ofBits(64, false), Range::infinity));
}
