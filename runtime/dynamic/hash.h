// Hash tables that keep the order of insertion: keys and values lie in two arrays, and an index
// with open addressing finds a key. A table of a few entries has no index, and is searched in
// order. A key is no list or hash, and equals only keys of its type.
#pragma once

#include "runtime/abi/layouts.h"

namespace tutti::runtime {

/// With room for `capacity` entries.
Hash* makeHash(size_t capacity);

/// Null if the key is missing.
Dynamic* find(Hash& hash, Dynamic key);
/// A new entry's value is nil.
Dynamic& findOrAdd(Hash& hash, Dynamic key);
/// Returns the value, or nil.
Dynamic remove(Hash& hash, Dynamic key);

/// A removed entry stays as a gap, marked by a key that cannot be one.
inline bool isGap(Dynamic key) { return key.tag == Tag::Hash; }

/// Visits each key and value, in order.
template <typename Visitor>
void forEachEntry(Hash hash, Visitor visit) {
  for (uint32_t position = 0; position < hash.keys->used; ++position)
    if (Dynamic key = hash.keys->items()[position]; !isGap(key))
      visit(key, hash.values[position]);
}

} // namespace tutti::runtime
