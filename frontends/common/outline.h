// A syntax tree reduced to labels, for `--emit ast` and `--emit ast-dot`.
#pragma once

#include <llvm/ADT/Twine.h>
#include <llvm/Support/raw_ostream.h>

#include <vector>

namespace tutti {

class Outline {
public:
  /// Adds a node, whose children are those added until the matching `close`.
  void open(const llvm::Twine& label);
  void close() { --depth_; }

  template <typename AddChildren>
  void node(const llvm::Twine& label, AddChildren addChildren) {
    open(label);
    addChildren();
    close();
  }

  /// Prints a line for each node, indented by its depth.
  void printText(llvm::raw_ostream& out) const;
  /// Prints the tree in Graphviz's language.
  void printDot(llvm::raw_ostream& out) const;

private:
  struct Node {
    std::string label;
    size_t depth;
  };

  std::vector<Node> nodes_;
  size_t depth_ = 0;
};

} // namespace tutti
