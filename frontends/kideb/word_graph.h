// A points-to graph of words, in which a word that may be a number can be told from one that never
// is. Numbers flow along directed edges. The blocks that words point to are unified, as in
// Steensgaard's analysis, but their elements stay apart while each is reached by a constant.
#pragma once

#include <llvm/ADT/SmallVector.h>

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

namespace tutti::kideb {

class WordGraph {
public:
  /// Stands for all values of a variable, an element or an expression.
  using Word = size_t;

  Word add();
  Word addNumber();
  void markNumber(Word word) { nodes_[word].mayBeNumber = true; }
  /// `to` may get any value that `from` has.
  void flow(Word from, Word to);
  /// Each may get any value of the other.
  void exchange(Word one, Word other);
  /// The two may point into the same blocks.
  void unify(Word one, Word other);
  /// The word at an offset from where `pointer` points. Without an offset, all of the block's
  /// elements are one word from now on.
  Word element(Word pointer, std::optional<int64_t> offset = std::nullopt);

  /// Call this last, before the questions below.
  void solve();
  bool mayBeNumber(Word word) const { return nodes_[word].mayBeNumber; }
  /// The same for two words if they may point into the same block.
  Word blockOf(Word pointer);

private:
  struct Node {
    /// For union-find. Only a root has elements.
    Word parent;
    bool mayBeNumber = false;
    std::optional<Word> anyElement = std::nullopt;
    std::map<int64_t, Word> elements = {};
    llvm::SmallVector<Word, 2> targets = {};
  };

  void join(Word one, Word other);
  void mergeElements(Node& block);
  void unifyPending();

  std::vector<Node> nodes_;
  std::vector<std::pair<Word, Word>> pending_;
};

} // namespace tutti::kideb
