// Alias classes form a union-find forest. Merging two ties their nodes together by flows both ways,
// so what was connected to either stays right.
#include "ir/analysis/domains/points_to_domain.h"

namespace tutti::ir {

PointsToDomain::PointsToDomain(Solver& solver) : solver_(solver) {
  solver.addDomain(*this);
  missingItem_ = solver.addNode();
}

// The lighter of two classes is merged into the heavier, so these chains are short.
PointsToDomain::AliasClass* PointsToDomain::classOf(Node node) const {
  AliasClass* found = pointees_[indexOf(node)];
  while (found && found->mergedInto)
    found = found->mergedInto;
  return found;
}

// The lattice

void PointsToDomain::propagate(Node source, Node destination) {
  AliasClass* arriving = classOf(source);
  if (!arriving)
    return;
  if (AliasClass* held = classOf(destination))
    return merge(arriving, held);
  pointees_[indexOf(destination)] = arriving;
  solver_.markChanged(destination);
}

void PointsToDomain::merge(AliasClass* kept, AliasClass* merged) {
  if (kept == merged)
    return;
  if (kept->weight < merged->weight)
    std::swap(kept, merged);
  merged->mergedInto = kept;
  kept->weight += merged->weight;
  kept->nextIndex = std::max(kept->nextIndex, merged->nextIndex);
  keepCertain(*kept, [&](ItemKey key, const Field& field) {
    Field other = merged->fields.lookup(key);
    return other.isCertain && other.index == field.index;
  });

  auto unify = [this](Node a, Node b) {
    solver_.addFlow(a, b);
    solver_.addFlow(b, a);
  };
  unify(kept->anyStored, merged->anyStored);
  unify(kept->anyLoaded, merged->anyLoaded);
  unify(kept->keys, merged->keys);
  for (auto& [key, field] : merged->fields.takeVector()) {
    Field& twin = fieldOf(*kept, key);
    unify(twin.value, field.value);
    if (!twin.index)
      twin.index = field.index;
  }
}

// Fields

Node PointsToDomain::addNodeOfMissingItem() {
  Node node = solver_.addNode();
  solver_.addFlow(missingItem_, node);
  return node;
}

PointsToDomain::Field& PointsToDomain::addField(AliasClass& owner, ItemKey key, Field field) {
  solver_.addFlow(owner.anyStored, field.value);
  solver_.addFlow(field.value, owner.anyLoaded);
  ++owner.weight;
  return owner.fields[key] = field;
}

/// A key that no literal of the class has may be missing.
PointsToDomain::Field& PointsToDomain::fieldOf(AliasClass& owner, ItemKey key) {
  auto* known = owner.fields.find(key);
  if (known != owner.fields.end())
    return known->second;
  return addField(owner, key, {addNodeOfMissingItem(), std::nullopt, /*isCertain=*/false});
}

void PointsToDomain::keepCertain(AliasClass& owner,
                                 llvm::function_ref<bool(ItemKey, const Field&)> staysCertain) {
  std::erase_if(owner.certainKeys, [&](ItemKey key) {
    Field& field = owner.fields[key];
    field.isCertain = staysCertain(key, field);
    if (!field.isCertain)
      solver_.addFlow(missingItem_, field.value);
    return !field.isCertain;
  });
}

// The transfer functions

void PointsToDomain::allocate(Node collection, llvm::ArrayRef<Item> items) {
  AliasClass& fresh = classes_.emplace_back(AliasClass{.anyStored = solver_.addNode(),
                                                       .anyLoaded = addNodeOfMissingItem(),
                                                       .keys = solver_.addNode()});
  solver_.addFlow(fresh.anyStored, fresh.anyLoaded);
  for (auto [key, value] : items) {
    Field field{solver_.addNode(), fresh.nextIndex++, /*isCertain=*/true};
    addField(fresh, key, field);
    fresh.certainKeys.push_back(key);
    solver_.addFlow(value, field.value);
  }
  pointees_[indexOf(collection)] = &fresh;
}

/// Once is enough, as whatever else the container comes to point to is merged with the first.
template <typename Connect>
void PointsToDomain::onceItPoints(Node container, Connect connect) {
  solver_.addConstraint(container, [=, this, isConnected = false]() mutable {
    if (pointees_[indexOf(container)] && !std::exchange(isConnected, true))
      connect(*classOf(container));
  });
}

void PointsToDomain::addLoad(Node container, std::optional<ItemKey> key, Node result) {
  onceItPoints(container, [=, this](AliasClass& pointee) {
    solver_.addFlow(key ? fieldOf(pointee, *key).value : pointee.anyLoaded, result);
  });
}

void PointsToDomain::addStore(Node container, std::optional<ItemKey> key, Node value) {
  onceItPoints(container, [=, this](AliasClass& pointee) {
    if (!key)
      return solver_.addFlow(value, pointee.anyStored);
    Field& field = fieldOf(pointee, *key);
    if (!field.index)
      field.index = pointee.nextIndex++;
    solver_.addFlow(value, field.value);
  });
}

void PointsToDomain::addLoadOfKeys(Node container, Node result) {
  onceItPoints(container,
               [=, this](AliasClass& pointee) { solver_.addFlow(pointee.keys, result); });
}

void PointsToDomain::addStoreOfKey(Node container, Node key) {
  onceItPoints(container, [=, this](AliasClass& pointee) { solver_.addFlow(key, pointee.keys); });
}

void PointsToDomain::addRemoval(Node container) {
  onceItPoints(container, [this](AliasClass& pointee) {
    keepCertain(pointee, [](ItemKey, const Field&) { return false; });
  });
}

void PointsToDomain::concatenate(Node list, Node result) {
  propagate(list, result);
  if (AliasClass* pointee = classOf(list);
      pointee && !std::exchange(pointee->hasShiftedItems, true))
    solver_.addFlow(pointee->anyLoaded, pointee->anyStored);
}

// Questions

llvm::SmallVector<Node> PointsToDomain::itemsOf(Node container, size_t mostKeys) const {
  const AliasClass* pointee = classOf(container);
  if (!pointee)
    return {};
  llvm::SmallVector<Node> items = {pointee->anyStored};
  for (const auto& [key, field] : pointee->fields) {
    if (items.size() > mostKeys)
      break;
    items.push_back(field.value);
  }
  return items;
}

std::optional<ItemPosition> PointsToDomain::positionOf(Node container, ItemKey key) const {
  const AliasClass* pointee = classOf(container);
  if (!pointee)
    return std::nullopt;
  Field field = pointee->fields.lookup(key);
  if (!field.index)
    return std::nullopt;
  return ItemPosition{*field.index, field.isCertain};
}

} // namespace tutti::ir
