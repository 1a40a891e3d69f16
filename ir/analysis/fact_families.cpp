// The part of FactGraph that follows values into and out of lists and hashes.
#include "ir/analysis/fact_graph.h"

namespace tutti::ir {

FactGraph::Node FactGraph::addCollection(Kinds kind, llvm::ArrayRef<Item> items) {
  auto id = static_cast<FamilyId>(families_.size());
  Family& family = families_.emplace_back(Family{id, addNode(), addNode({Kinds::Nil}), addNode()});
  addFlow(family.anyWritten, family.anyRead);
  for (auto [key, value] : items) {
    Field field{addNode(), family.nextIndex++, /*isCertain=*/true};
    addField(family, key, field);
    family.certainKeys.push_back(key);
    addFlow(value, field.value);
  }
  Node collection = addNode({kind});
  nodes_[collection].family = id;
  return collection;
}

llvm::SmallVector<Facts> FactGraph::factsOfItems(Node container) const {
  if (nodes_[container].family == noFamily)
    return {};
  const Family& family = families_[find(nodes_[container].family)];
  llvm::SmallVector<Facts> all = {factsOf(family.anyWritten)};
  for (size_t index = 0; index < std::min(family.fields.size(), maxLiteralOperands); ++index)
    all.push_back(factsOf(family.fields.begin()[static_cast<ptrdiff_t>(index)].second.value));
  return all;
}

std::optional<FactGraph::Position> FactGraph::positionOf(Node container, Key key) const {
  if (nodes_[container].family == noFamily)
    return std::nullopt;
  Field field = families_[find(nodes_[container].family)].fields.lookup(key);
  if (!field.index)
    return std::nullopt;
  return Position{*field.index, field.isCertain};
}

void FactGraph::shareFamily(Node source, Node destination) {
  FamilyId family = nodes_[source].family;
  NodeState& state = nodes_[destination];
  if (family == noFamily || !overlaps(state.facts.others, Kinds::Collection))
    return;
  if (state.family != noFamily)
    return merge(family, state.family);
  state.family = family;
  markChanged(destination);
}

// The result joins the family of its parts, in which an item may then turn up at any index.
void FactGraph::concatenate(Node list, Node result) {
  if (nodes_[list].family == noFamily)
    return;
  shareFamily(list, result);
  Family& family = families_[find(nodes_[list].family)];
  if (!std::exchange(family.hasShiftedItems, true))
    addFlow(family.anyRead, family.anyWritten);
}

void FactGraph::connect(const Rule& rule, Family& family) {
  switch (rule.kind) {
  case Rule::Read:
    return addFlow(rule.key ? fieldOf(family, *rule.key).value : family.anyRead, rule.target);
  case Rule::Write: {
    if (!rule.key)
      return addFlow(rule.target, family.anyWritten);
    Field& field = fieldOf(family, *rule.key);
    if (!field.index)
      field.index = family.nextIndex++;
    return addFlow(rule.target, field.value);
  }
  case Rule::KeyRead: return addFlow(family.keys, rule.target);
  case Rule::KeyWrite: return addFlow(rule.target, family.keys);
  case Rule::Removal: return keepCertain(family, [](Key, const Field&) { return false; });
  case Rule::Flow:
  case Rule::Result:
  case Rule::Refinement: llvm_unreachable("these rules are not about collections");
  }
}

// The smaller of two families is merged into the larger, so these chains are short.
FactGraph::FamilyId FactGraph::find(FamilyId family) const {
  while (families_[family].parent != family)
    family = families_[family].parent;
  return family;
}

FactGraph::Field& FactGraph::addField(Family& family, Key key, Field field) {
  addFlow(family.anyWritten, field.value);
  addFlow(field.value, family.anyRead);
  ++family.weight;
  return family.fields[key] = field;
}

/// A key that no literal of the family has may be missing, and then gives nil.
FactGraph::Field& FactGraph::fieldOf(Family& family, Key key) {
  auto* known = family.fields.find(key);
  if (known != family.fields.end())
    return known->second;
  return addField(family, key, {addNode({Kinds::Nil}), std::nullopt, /*isCertain=*/false});
}

void FactGraph::keepCertain(Family& family,
                            llvm::function_ref<bool(Key, const Field&)> staysCertain) {
  std::erase_if(family.certainKeys, [&](Key key) {
    Field& field = family.fields[key];
    field.isCertain = staysCertain(key, field);
    if (!field.isCertain)
      add(field.value, {Kinds::Nil});
    return !field.isCertain;
  });
}

void FactGraph::merge(FamilyId first, FamilyId second) {
  Family* kept = &families_[find(first)];
  Family* merged = &families_[find(second)];
  if (kept == merged)
    return;
  if (kept->weight < merged->weight)
    std::swap(kept, merged);
  merged->parent = kept->parent;
  kept->weight += merged->weight;
  kept->nextIndex = std::max(kept->nextIndex, merged->nextIndex);
  keepCertain(*kept, [&](Key key, const Field& field) {
    Field other = merged->fields.lookup(key);
    return other.isCertain && other.index == field.index;
  });

  auto join = [this](Node a, Node b) {
    addFlow(a, b);
    addFlow(b, a);
  };
  join(kept->anyWritten, merged->anyWritten);
  join(kept->anyRead, merged->anyRead);
  join(kept->keys, merged->keys);
  for (auto& [key, field] : merged->fields.takeVector()) {
    Field& twin = fieldOf(*kept, key);
    join(twin.value, field.value);
    if (!twin.index)
      twin.index = field.index;
  }
}

} // namespace tutti::ir
