// The domain of order alone: told only what is true of some integers, it proves nothing false.
#include "ir/analysis/domains/order_domain.h"

#include "ir/core/arithmetic.h"
#include "test/unit/property.h"

namespace {

using namespace tutti::ir;
using tutti::test::between;
using Term = OrderDomain::Term;

constexpr Opcode relations[] = {Opcode::Eq, Opcode::Ne, Opcode::Lt,
                                Opcode::Le, Opcode::Gt, Opcode::Ge};

struct Integer {
  Term term;
  int64_t value;

  Integer operator+(int64_t offset) const { return {term + offset, value + offset}; }
};

/// Assumes the relation or its opposite, whichever is true.
void compare(OrderDomain& order, Integer left, Opcode relation, Integer right) {
  bool holds = satisfies(relation, left.value <=> right.value);
  order.assume(left.term, holds ? relation : oppositeOf(relation), right.term);
}

size_t countFalseProofs(const OrderDomain& order, llvm::ArrayRef<Integer> integers) {
  size_t count = 0;
  for (const Integer& a : integers) {
    count += !order.rangeOf(a.term).contains(a.value);
    // The strongest statement about the two that is false.
    for (const Integer& b : integers)
      count += order.provesAtMost(a.term, b.term + (a.value - b.value - 1));
  }
  return count;
}

llvm::APSInt asWord(int64_t value) { return llvm::APSInt::get(value); }

} // namespace

TEST_CASE("order is sound for every two comparisons of three small integers", "[soundness]") {
  OrderDomain order;
  Range small = Range::between(-1, 2);
  std::array<Integer, 3> all = {};
  for (Integer& integer : all)
    integer.term = order.addInteger(small);
  OrderDomain::Checkpoint start = order.checkpoint();
  size_t falseProofs = 0;
  for (int digits = 0; digits < 4 * 4 * 4; ++digits) {
    for (auto [index, integer] : llvm::enumerate(all))
      integer.value = (digits >> 2 * index) % 4 - 1;
    for (Opcode first : relations)
      for (Opcode second : relations)
        for (int offset : {-1, 0, 1})
          for (const Integer& last : all) {
            compare(order, all[0] + offset, first, all[1]);
            compare(order, all[1], second, last + offset);
            falseProofs += countFalseProofs(order, all);
            // What is left behind would be false of later values.
            order.backtrack(start);
          }
  }
  CHECK(falseProofs == 0);
}

TEST_CASE("order is sound for arithmetic", "[soundness]") {
  tutti::test::property("results and comparisons in any mixture", [] {
    OrderDomain order;
    std::vector<Integer> all = {{OrderDomain::constant(0), 0}};
    auto any = [&] { return all[*between(0, all.size() - 1)] + *between(-1, 1); };
    for (int count = 0; count < 4; ++count) {
      int value = *between(-3, 9);
      Range range = Range::between(value - *between(0, 4), value + *between(0, 9));
      all.push_back({order.addInteger(range), value});
    }
    for (int steps = 0; steps < 16; ++steps) {
      compare(order, any(), relations[*between(0, std::size(relations) - 1)], any());
      Integer left = any();
      Integer right = any();
      Opcode opcode = *rc::gen::element(Opcode::Add, Opcode::Sub, Opcode::Div, Opcode::Rem);
      Attributes rounding =
          *rc::gen::element(Attributes::None, Attributes::Floored, Attributes::Euclidean);
      auto outcome = evaluateInteger(opcode, rounding, asWord(left.value), asWord(right.value));
      if (const auto* result = std::get_if<llvm::APSInt>(&outcome)) {
        Range exact = order.exactRange(opcode, rounding, left.term, right.term);
        RC_ASSERT(exact.contains(result->getExtValue()));
        all.push_back(
            {order.addResult(opcode, left.term, right.term, exact), result->getExtValue()});
      }
      RC_ASSERT(countFalseProofs(order, all) == 0U);
    }
  });
}

TEST_CASE("order follows a chain, and forgets it on backtracking") {
  OrderDomain order;
  Range word = Range::ofBits(64, /*isSigned=*/true);
  Term i = order.addInteger(word);
  Term n = order.addInteger(word);
  Term length = order.addInteger(word);
  order.assume(i, Opcode::Lt, n);
  OrderDomain::Checkpoint outside = order.checkpoint();
  order.assume(n, Opcode::Le, length);
  CHECK(order.provesAtMost(i + 1, length));
  CHECK(!order.provesAtMost(i + 2, length));
  CHECK((order.exactRange(Opcode::Sub, Attributes::None, length, i).low() == 1));
  order.assume(n, Opcode::Ne, length);
  CHECK(order.provesAtMost(i + 2, length));
  order.backtrack(outside);
  CHECK(!order.provesAtMost(i, length));
  CHECK(order.provesAtMost(i + 1, n));
}
