// The solver, with a lattice that exists only here.
#include "ir/analysis/domains/solver.h"

#include <catch2/catch.hpp>

#include <climits>

namespace {

using namespace tutti::ir;

/// An upper bound, which widens to the largest there is.
struct Maximum {
  using Element = unsigned;
  static unsigned join(unsigned a, unsigned b) { return std::max(a, b); }
  static unsigned widen(unsigned, unsigned) { return UINT_MAX; }
};

/// The bound of `i` in `for (i = 0; ; i = min(i + 1, last))`.
unsigned boundOfCounter(unsigned last) {
  Solver solver;
  LatticeTable<Maximum> table(solver);
  Node counter = solver.addNode(WideningDelay::Join);
  Node next = solver.addNode(WideningDelay::Derived);
  solver.addConstraint(counter, [&] { table.join(next, std::min(table[counter], last - 1) + 1); });
  solver.addFlow(next, counter);
  solver.solve();
  CHECK(table[next] == last);
  return table[counter];
}

} // namespace

TEST_CASE("a flow carries every domain, forwards only and round cycles") {
  Solver solver;
  LatticeTable<Maximum> first(solver);
  LatticeTable<Maximum> second(solver);
  Node source = solver.addNode();
  Node a = solver.addNode();
  Node b = solver.addNode();
  solver.addFlow(b, a);
  solver.addFlow(a, b);
  solver.addFlow(source, a);
  first.initialise(source, 4);
  second.initialise(b, 7);
  solver.solve();
  CHECK(first[b] == 4);
  CHECK(second[a] == 7);
  CHECK(second[source] == 0);
}

TEST_CASE("a node grows exactly for a while, and is then widened") {
  unsigned delay = llvm::to_underlying(WideningDelay::Join);
  CHECK(boundOfCounter(delay) == delay);
  CHECK(boundOfCounter(delay + 1) == UINT_MAX);
  CHECK(boundOfCounter(1'000'000'000) == UINT_MAX);
}

TEST_CASE("constraints may add constraints, in a chain that no stack would hold") {
  Solver solver;
  LatticeTable<Maximum> table(solver);
  Node last = solver.addNode();
  table.initialise(last, 9);
  size_t remaining = 200'000;
  std::function<void()> extend = [&] {
    Node next = solver.addNode();
    solver.addFlow(std::exchange(last, next), next);
    if (--remaining != 0)
      solver.addConstraint({}, [&] { extend(); });
  };
  extend();
  solver.solve();
  CHECK(remaining == 0);
  CHECK(table[last] == 9);
}
