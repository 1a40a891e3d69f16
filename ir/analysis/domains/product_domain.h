// Kinds, ranges and points-to on one solver, and the constraints that need more than one of them.
#pragma once

#include "ir/analysis/domains/facts.h"
#include "ir/analysis/domains/kind_domain.h"
#include "ir/analysis/domains/points_to_domain.h"
#include "ir/analysis/domains/range_domain.h"

namespace tutti::ir {

class ProductDomain {
public:
  explicit ProductDomain(Solver& solver);

  Facts factsOf(Node node) const { return {kinds_[node], ranges_[node]}; }
  void join(Node node, const Facts& facts);
  PointsToDomain& pointsTo() { return pointsTo_; }
  const PointsToDomain& pointsTo() const { return pointsTo_; }

  // Each of these adds a node, which holds:

  /// `initial`, and whatever flows in.
  Node addNode(const Facts& initial = {});
  /// `factsOfResult`.
  Node addResult(const Instruction& instruction, Node left, Node right);
  /// What of `subject` satisfies the relation.
  Node addRefinement(Node subject, Opcode relation, Node other);
  /// What of `index` passes a check against `length`.
  Node addCheckedIndex(Node index, Node length);
  /// A new list or hash, whose first values are `items`.
  Node addCollection(Kinds kind, llvm::ArrayRef<PointsToDomain::Item> items);
  /// An item of a list, a hash or a string. Without a key, any may be meant.
  Node addItem(Node container, std::optional<ItemKey> key);

private:
  Solver& solver_;
  LatticeTable<KindDomain> kinds_;
  LatticeTable<RangeDomain> ranges_;
  PointsToDomain pointsTo_;
};

} // namespace tutti::ir
