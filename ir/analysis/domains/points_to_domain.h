// The points-to domain: which lists and hashes a dynamic value may be, by unification, as in
// Steensgaard's analysis. Each allocation starts an alias class, and a node points to at most one
// class. Where a node may point to two, the join merges them.
//
// A class has a node for each constant key that is used on it, so a record's fields are known
// apart. A load or a store becomes a flow from or to such a node, which carries the other domains'
// facts as well.
#pragma once

#include "ir/analysis/domains/solver.h"

#include <llvm/ADT/DenseMapInfoVariant.h>
#include <llvm/ADT/MapVector.h>
#include <llvm/ADT/StringRef.h>

#include <optional>

namespace tutti::ir {

/// A constant key: a name or an index.
using ItemKey = std::variant<llvm::StringRef, uint32_t>;

/// Where among a collection's values a key's can be expected.
struct ItemPosition {
  unsigned index;
  /// Whether it is there in every member of the alias class, at all times.
  bool isCertain;
};

class PointsToDomain final : public Domain {
public:
  struct Item {
    ItemKey key;
    Node value;
  };

  /// This adds a node, so it must be the solver's last domain.
  explicit PointsToDomain(Solver& solver);

  /// What this holds is what a load gives for a key that is missing.
  Node missingItem() const { return missingItem_; }

  // The transfer functions. Without a key, any may be meant.

  /// Makes a fresh node point to a new collection, whose first values are `items`.
  void allocate(Node collection, llvm::ArrayRef<Item> items);
  void addLoad(Node container, std::optional<ItemKey> key, Node result);
  void addStore(Node container, std::optional<ItemKey> key, Node value);
  void addLoadOfKeys(Node container, Node result);
  void addStoreOfKey(Node container, Node key);
  void addRemoval(Node container);
  /// For a constraint that reads `list`. The result has its items, at any index.
  void concatenate(Node list, Node result);
  void propagate(Node source, Node destination) override;

  // For after solving.
  bool mayAlias(Node first, Node second) const { return classOf(first) == classOf(second); }
  /// What is stored under computed keys, and under the first few constant ones.
  llvm::SmallVector<Node> itemsOf(Node container, size_t mostKeys) const;
  std::optional<ItemPosition> positionOf(Node container, ItemKey key) const;

private:
  struct Field {
    Node value;
    std::optional<unsigned> index;
    bool isCertain;
  };

  struct AliasClass {
    /// What is stored under a computed key flows to every field, and every field to `anyLoaded`.
    Node anyStored;
    Node anyLoaded;
    Node keys;
    /// The class that this one has become a part of.
    AliasClass* mergedInto = nullptr;
    llvm::MapVector<ItemKey, Field> fields = {};
    std::vector<ItemKey> certainKeys = {};
    /// Where a hash is likely to put the next new key.
    unsigned nextIndex = 0;
    bool hasShiftedItems = false;
    /// Counts the fields and the classes within it.
    size_t weight = 1;
  };

  void addNode(WideningDelay) override { pointees_.push_back(nullptr); }
  /// Null if the node points to nothing.
  AliasClass* classOf(Node node) const;
  template <typename Connect>
  void onceItPoints(Node container, Connect connect);
  Node addNodeOfMissingItem();
  Field& addField(AliasClass& owner, ItemKey key, Field field);
  Field& fieldOf(AliasClass& owner, ItemKey key);
  void keepCertain(AliasClass& owner, llvm::function_ref<bool(ItemKey, const Field&)> staysCertain);
  void merge(AliasClass* kept, AliasClass* merged);

  Solver& solver_;
  /// By node.
  std::vector<AliasClass*> pointees_;
  std::deque<AliasClass> classes_;
  Node missingItem_;
};

} // namespace tutti::ir
