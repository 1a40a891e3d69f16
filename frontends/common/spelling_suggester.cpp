// Ranks names by edit distance, ignoring case and counting two swapped letters as one edit.
#include "frontends/common/spelling_suggester.h"

#include <algorithm>

namespace tutti {
namespace {

/// Comparing names takes quadratic time, and nobody types one as long as this.
constexpr size_t longestName = 100;
/// With more than one edit for this many characters, a name is likely to be a different one.
constexpr size_t charactersPerEdit = 3;

bool differsBySwap(llvm::StringRef a, llvm::StringRef b) {
  size_t i = std::ranges::mismatch(a, b).in1 - a.begin();
  return a.size() == b.size() && i + 1 < a.size() && a[i] == b[i + 1] && a[i + 1] == b[i] &&
         a.substr(i + 2) == b.substr(i + 2);
}

} // namespace

SpellingSuggester::SpellingSuggester(llvm::StringRef misspelt)
    : misspelt_(misspelt), distanceToBeat_(misspelt.size() / charactersPerEdit + 1) {}

void SpellingSuggester::consider(llvm::StringRef candidate) {
  if (candidate == misspelt_ || misspelt_.size() > longestName || distanceToBeat_ == 0)
    return;
  unsigned distance = differsBySwap(misspelt_, candidate)
                          ? 1
                          : misspelt_.edit_distance_insensitive(candidate, true, distanceToBeat_);
  if (distance < distanceToBeat_) {
    distanceToBeat_ = distance;
    best_ = candidate;
  }
}

llvm::StringRef closestOf(llvm::StringRef misspelt, llvm::ArrayRef<llvm::StringRef> candidates) {
  SpellingSuggester suggester(misspelt);
  for (llvm::StringRef candidate : candidates)
    suggester.consider(candidate);
  return suggester.best();
}

} // namespace tutti
