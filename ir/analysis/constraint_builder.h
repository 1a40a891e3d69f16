// Translates a module into the nodes and constraints from which ValueFacts is solved. Only the
// files of that analysis include this.
//
// Each value, global and function result has a node, and a small struct has one for each field. A
// branch or a check gives what it dominates a narrower copy of the values that it tests. All
// dynamic values in memory that is not followed share one node.
#pragma once

#include "ir/analysis/conditions.h"
#include "ir/analysis/value_facts.h"

namespace tutti::ir {

/// Nothing unless the value is a constant name or index.
std::optional<ItemKey> keyOf(const Value* value);

class ConstraintBuilder {
public:
  explicit ConstraintBuilder(ValueFacts& facts);
  void build(const Module& module, Analyses& analyses);

private:
  using Holder = ValueFacts::Holder;

  // Holders, which may be structs: constraint_builder.cpp

  /// How many nodes a value of the type has. With none, its dynamic parts count as being in memory.
  static size_t widthOf(const Type* type);
  static Node partOf(Node first, size_t index) { return static_cast<Node>(indexOf(first) + index); }
  static Facts factsOfElements(const Global& global);
  Node nodeOf(Holder holder) const { return facts_.nodes_.lookup(holder); }
  Node integers(Range range) { return domain_.addNode({Kinds::None, range}); }
  Node lengthOf(const Type* sequence);
  Node define(Holder holder, const Type* type);
  void flow(Node source, Node destination, const Type* type);
  void flowToMemory(Node source, const Type* type);
  void flowFromMemory(Node destination, const Type* type);
  void addZero(Node destination, const Type* type);
  void declare(const Global& global);
  void declare(const Function& function);

  // Control flow: constraint_builder.cpp

  /// The value as it is known at the place that the walk has reached.
  Node current(const Value* value) const {
    return refined_[value->id] ? *refined_[value->id] : nodeOf(value);
  }
  void refine(const Value* value, Node node);
  void undoUntil(size_t size);
  void assume(std::optional<Condition> condition);
  void assumeInBounds(const Value* index, Node length);
  void connect(const Function& function, const Dominators& dominators);
  void connectEdges(const Instruction& terminator);

  // Operations: fact_rules.cpp

  void connect(const Instruction& instruction);
  Node computed(const Instruction& instruction);
  std::optional<Node> derive(const Instruction& instruction);
  std::optional<Node> deriveConversion(const Instruction& conversion);
  Node read(const Value* container, std::optional<ItemKey> key);
  Node deriveList(const Instruction& literal);
  Node deriveHash(const Instruction& literal);
  Node collectionOf(Kinds kind, Node items);
  std::optional<Node> deriveRuntimeCall(const Instruction& call);
  void connectChanges(const Instruction& call);
  Node loseTrackOfOperands(const Instruction& call);
  const Global* followedGlobalAt(const Value* address) const;
  void connectFlows(const Instruction& instruction, Node result);

  ValueFacts& facts_;
  Solver& solver_;
  ProductDomain& domain_;
  PointsToDomain& pointsTo_;
  Node memory_;
  Node nil_;
  Node anyLength_;
  const Function* function_ = nullptr;
  /// By id.
  std::vector<std::optional<Node>> refined_;
  std::vector<std::pair<uint32_t, std::optional<Node>>> undo_;
};

} // namespace tutti::ir
