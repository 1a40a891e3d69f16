// A node points to an alias class only if its kinds allow a list or a hash.
#include "ir/analysis/domains/product_domain.h"

namespace tutti::ir {

ProductDomain::ProductDomain(Solver& solver)
    : solver_(solver), kinds_(solver), ranges_(solver), pointsTo_(solver) {
  kinds_.initialise(pointsTo_.missingItem(), Kinds::Nil);
}

void ProductDomain::join(Node node, const Facts& facts) {
  kinds_.join(node, facts.others);
  ranges_.join(node, facts.integers);
}

Node ProductDomain::addNode(const Facts& initial) {
  Node node = solver_.addNode();
  kinds_.initialise(node, initial.others);
  ranges_.initialise(node, initial.integers);
  return node;
}

Node ProductDomain::addResult(const Instruction& instruction, Node left, Node right) {
  Node result = solver_.addNode(WideningDelay::Derived);
  solver_.addConstraint({left, right}, [=, this, &instruction] {
    join(result, factsOfResult(instruction, factsOf(left), factsOf(right)));
    if (overlaps(kinds_[result], Kinds::List))
      for (Node list : {left, right})
        pointsTo_.concatenate(list, result);
  });
  return result;
}

Node ProductDomain::addRefinement(Node subject, Opcode relation, Node other) {
  Node refined = solver_.addNode(WideningDelay::Derived);
  solver_.addConstraint({subject, other}, [=, this] {
    join(refined, factsOf(subject).satisfying(relation, factsOf(other)));
    if (overlaps(kinds_[refined], Kinds::Collection))
      pointsTo_.propagate(subject, refined);
  });
  return refined;
}

Node ProductDomain::addCheckedIndex(Node index, Node length) {
  Node checked = solver_.addNode(WideningDelay::Derived);
  solver_.addConstraint({index, length}, [=, this] {
    ranges_.join(checked, RangeDomain::inBounds(ranges_[index], ranges_[length]));
  });
  return checked;
}

Node ProductDomain::addCollection(Kinds kind, llvm::ArrayRef<PointsToDomain::Item> items) {
  Node collection = addNode({kind});
  pointsTo_.allocate(collection, items);
  return collection;
}

Node ProductDomain::addItem(Node container, std::optional<ItemKey> key) {
  Node item = solver_.addNode();
  solver_.addConstraint(container,
                        [=, this] { kinds_.join(item, KindDomain::indexed(kinds_[container])); });
  pointsTo_.addLoad(container, key, item);
  return item;
}

} // namespace tutti::ir
