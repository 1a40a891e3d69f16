// The points-to domain alone. Items are marks, which a lattice of sets follows.
#include "ir/analysis/domains/points_to_domain.h"

#include "test/unit/property.h"

namespace {

using namespace tutti::ir;
using tutti::test::between;

struct MarkSet {
  using Element = uint64_t;
  static uint64_t join(uint64_t a, uint64_t b) { return a | b; }
  static uint64_t widen(uint64_t, uint64_t grown) { return grown; }
};

constexpr uint64_t missing = 1;

struct Graph {
  Graph() { marks.initialise(pointsTo.missingItem(), missing); }

  Node marked(uint64_t mark) {
    Node node = solver.addNode();
    marks.initialise(node, mark);
    return node;
  }

  Node record(llvm::ArrayRef<PointsToDomain::Item> items) {
    Node node = solver.addNode();
    pointsTo.allocate(node, items);
    return node;
  }

  Node either(Node first, Node second) {
    Node node = solver.addNode();
    solver.addFlow(first, node);
    solver.addFlow(second, node);
    return node;
  }

  Node load(Node container, std::optional<ItemKey> key) {
    Node node = solver.addNode();
    pointsTo.addLoad(container, key, node);
    return node;
  }

  Solver solver;
  LatticeTable<MarkSet> marks{solver};
  PointsToDomain pointsTo{solver};
};

/// Takes random steps on real hashes, and adds the constraints of each.
class RandomProgram {
public:
  void step() {
    int choice = variables_.empty() ? 0 : *between(0, 6);
    if (choice == 0)
      return allocate();
    Variable subject = anyVariable();
    Variable other = *between(0, 1) ? anyVariable() : freshMark();
    if (choice == 1)
      return variables_.push_back({graph_.either(subject.node, other.node), subject.value});
    if (!subject.value.hash)
      return;
    Hash& hash = *subject.value.hash;
    ItemKey key = anyKey();
    std::optional<ItemKey> knownKey = *between(0, 3) ? std::optional(key) : std::nullopt;
    if (choice <= 3) {
      variables_.push_back({graph_.load(subject.node, knownKey), hash.lookup(key)});
    } else if (choice <= 5) {
      graph_.pointsTo.addStore(subject.node, knownKey, other.node);
      hash[key] = other.value;
    } else {
      graph_.pointsTo.addRemoval(subject.node);
      hash.erase(key);
    }
  }

  void check() {
    graph_.solver.solve();
    for (auto [node, value] : variables_) {
      RC_ASSERT((value.mark & ~graph_.marks[node]) == 0U);
      for (ItemKey key : keys_) {
        std::optional<ItemPosition> position = graph_.pointsTo.positionOf(node, key);
        if (value.hash && position && position->isCertain)
          RC_ASSERT(position->index < value.hash->size() &&
                    value.hash->begin()[position->index].first == key);
      }
    }
  }

private:
  struct Hash;
  struct Value {
    uint64_t mark = missing;
    Hash* hash = nullptr;
  };
  struct Hash : llvm::MapVector<ItemKey, Value> {};
  struct Variable {
    Node node;
    Value value;
  };

  ItemKey anyKey() const { return keys_[*between(0, keys_.size() - 1)]; }
  Variable anyVariable() const { return variables_[*between(0, variables_.size() - 1)]; }

  Variable freshMark() {
    uint64_t mark = uint64_t{1} << *between(1, 63);
    return {graph_.marked(mark), {mark}};
  }

  void allocate() {
    Hash& hash = hashes_.emplace_back();
    llvm::SmallVector<PointsToDomain::Item> items;
    for (int count = *between(0, 3); count > 0; --count) {
      Variable item = freshMark();
      if (ItemKey key = anyKey(); hash.insert({key, item.value}).second)
        items.push_back({key, item.node});
    }
    variables_.push_back({graph_.record(items), {0, &hash}});
  }

  const std::array<ItemKey, 3> keys_ = {"x", "y", 0U};
  Graph graph_;
  std::deque<Hash> hashes_;
  std::vector<Variable> variables_;
};

} // namespace

TEST_CASE("points-to is sound", "[soundness]") {
  tutti::test::property("a load may give what it does give, and a certain field is in place", [] {
    RandomProgram program;
    for (int steps = *between(5, 60); steps > 0; --steps)
      program.step();
    program.check();
  });
}

TEST_CASE("points-to keeps fields and allocations apart") {
  Graph graph;
  Node point = graph.record({{"x", graph.marked(2)}, {"y", graph.marked(4)}});
  Node other = graph.record({{"x", graph.marked(8)}});
  Node x = graph.load(point, "x");
  Node absent = graph.load(other, "y");
  Node any = graph.load(point, std::nullopt);
  graph.solver.solve();
  CHECK(graph.marks[x] == 2);
  CHECK(graph.marks[absent] == missing);
  CHECK(graph.marks[any] == (2 | 4 | missing));
}

TEST_CASE("a join keeps certain only the fields that both have in one place") {
  Graph graph;
  Node item = graph.marked(2);
  Node joined = graph.either(graph.record({{"x", item}, {"y", item}, {"z", item}}),
                             graph.record({{"x", item}, {"z", item}}));
  graph.solver.solve();
  CHECK(graph.pointsTo.positionOf(joined, "x").value().isCertain);
  CHECK(!graph.pointsTo.positionOf(joined, "y").value().isCertain);
  CHECK(!graph.pointsTo.positionOf(joined, "z").value().isCertain);
}

TEST_CASE("concatenation moves items to any index", "[soundness]") {
  Graph graph;
  Node list = graph.record({{0U, graph.marked(2)}});
  Node longer = graph.solver.addNode();
  graph.pointsTo.concatenate(list, longer);
  Node second = graph.load(longer, 1U);
  graph.solver.solve();
  CHECK(graph.marks[second] == (2 | missing));
}
