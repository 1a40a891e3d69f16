// A hash table that keeps the order of insertion: the entries lie in an array, and an index with
// open addressing finds them. A table of a few entries has no index, and is searched in order.
#pragma once

#include "runtime/abi.h"

#include <span>

namespace tutti::runtime {

/// Zeroed memory is an empty table. A key is no list or hash, and equals only keys of its type.
class Hash {
public:
  struct Entry {
    Dynamic key;
    Dynamic value;

    /// A removed entry stays as a gap, marked by a key that cannot be one.
    bool isRemoved() const { return key.tag == Tag::Hash; }
  };

  /// A table on the heap, with room for `capacity` entries.
  static Hash* make(size_t capacity);

  uint32_t size() const { return size_; }
  /// In order, gaps included.
  std::span<const Entry> entries() const { return {entries_, used_}; }

  /// Null if the key is missing.
  Dynamic* find(Dynamic key);
  /// A new entry's value is nil.
  Dynamic& findOrAdd(Dynamic key);
  /// Returns the value, or nil.
  Dynamic remove(Dynamic key);

  /// Set while the table is being turned into text, to notice a table inside itself.
  bool isBeingWritten = false;

private:
  struct Slot {
    uint32_t hash;
    /// One more than the entry's position; zero in a free slot.
    uint32_t entry;
  };

  Entry* findEntry(Dynamic key);
  /// The first slot with this hash whose entry is wanted, or else the free one that ends the
  /// search.
  template <typename Predicate>
  Slot& probe(uint32_t hash, Predicate isWanted);
  void addToIndex(uint32_t position);
  void rebuild(size_t capacity);

  uint32_t size_ = 0;
  uint32_t used_ = 0;
  uint32_t capacity_ = 0;
  Entry* entries_ = nullptr;
  /// If there is an index, `capacity_` is a power of two, and this has twice as many slots.
  Slot* slots_ = nullptr;
};

} // namespace tutti::runtime
