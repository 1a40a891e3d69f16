// A worklist solver for monotone constraints on a graph. It knows which constraints read which
// nodes, and nothing of what a node holds: each domain keeps that in a table of its own.
//
// Every node starts at the bottom of each lattice. When it grows, the constraints that read it run
// again, until nothing changes. A domain lets a node grow only a bounded number of times, so the
// work is linear in the size of the graph.
#pragma once

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/STLForwardCompat.h>
#include <llvm/ADT/STLFunctionalExtras.h>
#include <llvm/ADT/SmallVector.h>
#include <llvm/Support/Allocator.h>

#include <deque>
#include <vector>

namespace tutti::ir {

/// They are numbered in the order in which they are added.
enum class Node : uint32_t {};

inline size_t indexOf(Node node) { return llvm::to_underlying(node); }

/// How many times a node may grow exactly before it is widened.
enum class WideningDelay : uint8_t {
  /// For a node at which flows join. Every cycle passes through one, so these are widened early.
  Join = 3,
  /// For one that a transfer function computes from others. It is widened only to bound the work.
  Derived = 32,
};

/// What the solver asks of an abstract domain.
class Domain {
public:
  /// Extends the domain's table by the next node, at the bottom of the lattice.
  virtual void addNode(WideningDelay delay) = 0;
  /// Joins what the source holds into the destination.
  virtual void propagate(Node source, Node destination) = 0;

protected:
  Domain() = default;
  Domain(const Domain&) = delete;
  ~Domain() = default;
};

class Solver {
public:
  /// Add every domain before the first node.
  void addDomain(Domain& domain);
  Node addNode(WideningDelay delay = WideningDelay::Join);

  /// In every domain, the destination holds at least what the source does.
  void addFlow(Node source, Node destination);

  /// `apply` runs once, and again whenever an input has changed. It may add nodes and constraints.
  template <typename Function>
  void addConstraint(llvm::ArrayRef<Node> inputs, Function apply) {
    static_assert(std::is_trivially_destructible_v<Function>);
    enlist(inputs, *new (closures_.Allocate<Function>()) Function(apply));
  }

  /// For a domain in which the node has grown.
  void markChanged(Node node);
  void solve();

private:
  using Constraint = llvm::function_ref<void()>;

  struct NodeState {
    /// The positions in `constraints_` of those that read the node.
    llvm::SmallVector<uint32_t, 2> readers;
    bool isQueued = false;
  };

  void enlist(llvm::ArrayRef<Node> inputs, Constraint constraint);
  void apply(size_t constraint);

  llvm::SmallVector<Domain*> domains_;
  std::vector<NodeState> nodes_;
  std::vector<Constraint> constraints_;
  /// The later constraints have not run yet. They wait, so that none runs within another.
  size_t startedCount_ = 0;
  std::deque<Node> worklist_;
  llvm::BumpPtrAllocator closures_;
};

/// A domain that holds an element of a lattice for each node. `Lattice` gives the type `Element`,
/// whose default is the bottom, and the functions `join(a, b)` and `widen(before, grown)`.
template <typename Lattice>
class LatticeTable final : public Domain {
public:
  using Element = typename Lattice::Element;

  explicit LatticeTable(Solver& solver) : solver_(solver) { solver.addDomain(*this); }

  Element operator[](Node node) const { return elements_[indexOf(node)]; }

  /// For a node that no constraint has read yet. This does not count as growing.
  void initialise(Node node, Element element) { elements_[indexOf(node)] = element; }

  void join(Node node, Element element) {
    Element& held = elements_[indexOf(node)];
    Element grown = Lattice::join(held, element);
    if (grown == held)
      return;
    if (uint8_t& delay = delays_[indexOf(node)]; delay == 0)
      grown = Lattice::widen(held, grown);
    else
      --delay;
    held = grown;
    solver_.markChanged(node);
  }

  void propagate(Node source, Node destination) override { join(destination, (*this)[source]); }

private:
  void addNode(WideningDelay delay) override {
    elements_.emplace_back();
    delays_.push_back(llvm::to_underlying(delay));
  }

  Solver& solver_;
  std::vector<Element> elements_;
  std::vector<uint8_t> delays_;
};

} // namespace tutti::ir
