// The range of a result holds every result, also near and beyond the bounds that stand for none.
#include "ir/analysis/range.h"

#include <catch2/catch.hpp>

namespace {

using tutti::ir::Attributes;
using tutti::ir::Opcode;
using tutti::ir::Range;
using Bound = Range::Bound;

std::optional<Bound> exactResult(Opcode opcode, Bound a, Bound b) {
  if (opcode == Opcode::Add || opcode == Opcode::Sub)
    return opcode == Opcode::Add ? a + b : a - b;
  if (Bound product = 0; opcode == Opcode::Mul)
    return __builtin_mul_overflow(a, b, &product) ? std::nullopt : std::optional(product);
  if (b == 0)
    return std::nullopt;
  Bound quotient = a / b - (a % b != 0 && (a < 0) != (b < 0));
  return opcode == Opcode::Div ? quotient : a - quotient * b;
}

struct Sample {
  Range range;
  Bound member;
};

std::vector<Sample> samples() {
  std::vector<Bound> values = {0};
  for (Bound magnitude : {Bound{1}, Bound{7}, Bound{1} << 63, Range::infinity - 1, Range::infinity,
                          Range::infinity + 5, Range::infinity << 6})
    values.insert(values.end(), {magnitude, -magnitude});
  std::vector<Sample> all;
  for (Bound member : values)
    for (Bound other : values)
      all.push_back({Range::exactly(member) | Range::exactly(other), member});
  return all;
}

bool holds(Range range, Bound value) {
  return !range.isEmpty() && (range.low == -Range::infinity || range.low <= value) &&
         (range.high == Range::infinity || value <= range.high);
}

} // namespace

TEST_CASE("the range of arithmetic holds its result") {
  const std::vector<Sample> all = samples();
  for (Opcode opcode : {Opcode::Add, Opcode::Sub, Opcode::Mul, Opcode::Div, Opcode::Rem}) {
    size_t misses = 0;
    for (auto [left, a] : all)
      for (auto [right, b] : all)
        if (std::optional<Bound> result = exactResult(opcode, a, b))
          misses += !holds(rangeOfResult(opcode, Attributes::Floored, left, right), *result);
    CAPTURE(static_cast<int>(opcode));
    CHECK(misses == 0);
  }
}

TEST_CASE("a range that a comparison narrows keeps what satisfies it") {
  const std::vector<Sample> all = samples();
  size_t misses = 0;
  for (auto [left, a] : all)
    for (auto [right, b] : all)
      for (auto [relation, isTrue] : {std::pair(Opcode::Eq, a == b), std::pair(Opcode::Ne, a != b),
                                      std::pair(Opcode::Lt, a < b), std::pair(Opcode::Le, a <= b),
                                      std::pair(Opcode::Gt, a > b), std::pair(Opcode::Ge, a >= b)})
        misses += isTrue && !holds(left.satisfying(relation, right), a);
  CHECK(misses == 0);
}
