// The worklist. A constraint may add to any table here, so none is held by reference across one.
#include "ir/analysis/domains/solver.h"

#include <utility>

namespace tutti::ir {

void Solver::addDomain(Domain& domain) {
  assert(nodes_.empty());
  domains_.push_back(&domain);
}

Node Solver::addNode(WideningDelay delay) {
  for (Domain* domain : domains_)
    domain->addNode(delay);
  nodes_.emplace_back();
  return static_cast<Node>(nodes_.size() - 1);
}

void Solver::addFlow(Node source, Node destination) {
  addConstraint(source, [=, this] {
    for (Domain* domain : domains_)
      domain->propagate(source, destination);
  });
}

void Solver::enlist(llvm::ArrayRef<Node> inputs, Constraint constraint) {
  for (Node input : inputs)
    nodes_[indexOf(input)].readers.push_back(constraints_.size());
  constraints_.push_back(constraint);
}

void Solver::markChanged(Node node) {
  if (!std::exchange(nodes_[indexOf(node)].isQueued, true))
    worklist_.push_back(node);
}

void Solver::apply(size_t constraint) {
  Constraint copy = constraints_[constraint];
  copy();
}

void Solver::solve() {
  while (startedCount_ < constraints_.size() || !worklist_.empty()) {
    if (startedCount_ < constraints_.size()) {
      apply(startedCount_++);
      continue;
    }
    size_t changed = indexOf(worklist_.front());
    worklist_.pop_front();
    nodes_[changed].isQueued = false;
    for (size_t reader = 0; reader < nodes_[changed].readers.size(); ++reader)
      apply(nodes_[changed].readers[reader]);
  }
}

} // namespace tutti::ir
