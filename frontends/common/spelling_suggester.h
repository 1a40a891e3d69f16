// Finds the name that a misspelt one was probably meant to be.
#pragma once

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/StringRef.h>

namespace tutti {

class SpellingSuggester {
public:
  explicit SpellingSuggester(llvm::StringRef misspelt);

  /// Of equally close candidates, the first wins.
  void consider(llvm::StringRef candidate);
  /// The result is empty if nothing was close enough.
  llvm::StringRef best() const { return best_; }

private:
  llvm::StringRef misspelt_;
  llvm::StringRef best_;
  /// A better candidate needs fewer edits than this.
  unsigned distanceToBeat_;
};

/// Returns the best of candidates that are known in advance.
llvm::StringRef closestOf(llvm::StringRef misspelt, llvm::ArrayRef<llvm::StringRef> candidates);

} // namespace tutti
