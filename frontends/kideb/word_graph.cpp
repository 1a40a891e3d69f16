// Union-find with a work list, as a chain of pointers can be as long as the program.
#include "frontends/kideb/word_graph.h"

#include <utility>

namespace tutti::kideb {

WordGraph::Word WordGraph::add() {
  nodes_.push_back({nodes_.size()});
  return nodes_.size() - 1;
}

WordGraph::Word WordGraph::addNumber() {
  Word word = add();
  markNumber(word);
  return word;
}

void WordGraph::flow(Word from, Word to) {
  nodes_[from].targets.push_back(to);
  unify(from, to);
}

void WordGraph::exchange(Word one, Word other) {
  join(one, other);
  unifyPending();
}

void WordGraph::unify(Word one, Word other) {
  pending_.emplace_back(one, other);
  unifyPending();
}

WordGraph::Word WordGraph::element(Word pointer, std::optional<int64_t> offset) {
  Word root = blockOf(pointer);
  if (std::optional<Word> any = nodes_[root].anyElement)
    return *any;
  Word fresh = add();
  Node& block = nodes_[root];
  if (offset)
    return block.elements.try_emplace(*offset, fresh).first->second;
  block.anyElement = fresh;
  mergeElements(block);
  unifyPending();
  return fresh;
}

void WordGraph::solve() {
  std::vector<Word> reached;
  for (Word word = 0; word < nodes_.size(); ++word)
    if (mayBeNumber(word))
      reached.push_back(word);
  for (size_t next = 0; next < reached.size(); ++next)
    for (Word target : nodes_[reached[next]].targets)
      if (!std::exchange(nodes_[target].mayBeNumber, true))
        reached.push_back(target);
}

WordGraph::Word WordGraph::blockOf(Word pointer) {
  while (nodes_[pointer].parent != pointer) {
    Word& parent = nodes_[pointer].parent;
    pointer = parent = nodes_[parent].parent;
  }
  return pointer;
}

void WordGraph::join(Word one, Word other) {
  nodes_[one].targets.push_back(other);
  nodes_[other].targets.push_back(one);
  pending_.emplace_back(one, other);
}

void WordGraph::mergeElements(Node& block) {
  if (!block.anyElement)
    return;
  for (auto [offset, word] : std::exchange(block.elements, {}))
    join(word, *block.anyElement);
}

void WordGraph::unifyPending() {
  while (!pending_.empty()) {
    Node* kept = &nodes_[blockOf(pending_.back().first)];
    Node* absorbed = &nodes_[blockOf(pending_.back().second)];
    pending_.pop_back();
    if (kept == absorbed)
      continue;
    if (kept->elements.size() < absorbed->elements.size())
      std::swap(kept, absorbed);
    absorbed->parent = kept->parent;
    for (auto [offset, word] : std::exchange(absorbed->elements, {}))
      if (auto [known, isNew] = kept->elements.try_emplace(offset, word); !isNew)
        join(word, known->second);
    if (!kept->anyElement)
      kept->anyElement = absorbed->anyElement;
    else if (absorbed->anyElement)
      join(*kept->anyElement, *absorbed->anyElement);
    mergeElements(*kept);
  }
}

} // namespace tutti::kideb
