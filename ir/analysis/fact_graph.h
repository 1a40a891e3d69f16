// Solves for the facts of a program. Every node starts empty and grows, by the rules that connect
// it to others, until nothing changes. A node can grow only a few dozen times, so the work is
// linear in the size of the graph.
//
// Lists and hashes are grouped in families. Each literal starts one, and two families become one
// when a node may hold members of both. A family has a node for each constant key that is used on
// it, so a record's fields are known apart.
#pragma once

#include "ir/analysis/facts.h"

#include <llvm/ADT/MapVector.h>

#include <deque>

namespace tutti::ir {

class FactGraph {
public:
  using Node = uint32_t;
  /// A constant key: an interned string's address and -1, or null and an index.
  using Key = std::pair<const char*, int64_t>;

  struct Item {
    Key key;
    Node value;
  };

  /// Where among a collection's values a key's can be expected.
  struct Position {
    unsigned index;
    /// Whether it is there in every member of the family, at all times.
    bool isCertain;
  };

  /// Holds `initial` and whatever flows in.
  Node addNode(Facts initial = {});
  void add(Node node, Facts facts);
  void addFlow(Node source, Node destination);
  /// Holds `factsOfResult`.
  Node addResult(const Instruction& instruction, Node left, Node right);
  /// Holds what of `subject` satisfies the relation.
  Node addRefinement(Node subject, Opcode relation, Node other);
  /// Holds a new list or hash, whose first values are `items`.
  Node addCollection(Kinds kind, llvm::ArrayRef<Item> items);

  // What is done to a collection. Without a key, any may be meant.
  void addRead(Node container, std::optional<Key> key, Node result);
  void addWrite(Node container, std::optional<Key> key, Node value);
  void addKeyRead(Node container, Node result);
  void addKeyWrite(Node container, Node key);
  void addRemoval(Node container);

  void solve();

  const Facts& factsOf(Node node) const { return nodes_[node].facts; }
  /// What the node's lists and hashes hold under computed keys, and under their first constant
  /// ones.
  llvm::SmallVector<Facts> factsOfItems(Node container) const;
  std::optional<Position> positionOf(Node container, Key key) const;

private:
  using FamilyId = uint32_t;
  static constexpr FamilyId noFamily = UINT32_MAX;

  struct Rule {
    enum Kind : uint8_t { Flow, Result, Refinement, Read, Write, KeyRead, KeyWrite, Removal } kind;
    /// The container, in a rule about collections.
    Node source;
    /// The node that grows, or the one that a write takes from.
    Node target;
    Node second = 0;
    const Instruction* instruction = nullptr;
    Opcode relation = Opcode::Eq;
    std::optional<Key> key = {};
    bool isConnected = false;
  };

  struct NodeState {
    Facts facts;
    FamilyId family = noFamily;
    /// How many more times its range may grow exactly.
    uint8_t exactSteps;
    bool isPending = false;
    llvm::SmallVector<uint32_t, 2> dependentRules = {};
  };

  struct Field {
    Node value;
    std::optional<unsigned> index;
    bool isCertain;
  };

  struct Family {
    /// Itself, unless it has been merged into another.
    FamilyId parent;
    /// What is written under any key flows to every field, and every field to `anyRead`.
    Node anyWritten;
    Node anyRead;
    Node keys;
    llvm::MapVector<Key, Field> fields = {};
    std::vector<Key> certainKeys = {};
    /// Where a hash is likely to put the next new key.
    unsigned nextIndex = 0;
    bool hasShiftedItems = false;
    /// Counts the fields and the families within it.
    size_t weight = 1;
  };

  Node addDerivedNode();
  void addRule(const Rule& rule);
  void markChanged(Node node);
  void apply(Rule& rule);
  void shareFamily(Node source, Node destination);
  void concatenate(Node list, Node result);
  void connect(const Rule& rule, Family& family);

  FamilyId find(FamilyId family) const;
  Field& addField(Family& family, Key key, Field field);
  Field& fieldOf(Family& family, Key key);
  void keepCertain(Family& family, llvm::function_ref<bool(Key, const Field&)> staysCertain);
  void merge(FamilyId first, FamilyId second);

  // Deques, as applying a rule may add to each of them.
  std::deque<NodeState> nodes_;
  std::deque<Rule> rules_;
  std::deque<Family> families_;
  std::deque<Node> pending_;
  /// Not yet applied. They wait here so that one rule's consequences cannot recurse.
  std::deque<uint32_t> newRules_;
};

} // namespace tutti::ir
