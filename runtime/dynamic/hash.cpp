// Linear probing in an index that is at most half full. To grow or shrink, a table is rebuilt.
#include "runtime/dynamic/hash.h"

#include "runtime/abi/functions.h"
#include "runtime/dynamic/value.h"
#include "runtime/heap/heap.h"
#include "runtime/numbers/big.h"
#include "runtime/text/strings.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace tutti::runtime {

struct KeySlot {
  uint32_t hash;
  /// One more than the key's position; zero in a free slot.
  uint32_t entry;
};

namespace {

constexpr size_t mostEntriesWithoutIndex = 8;
constexpr size_t mostEntries = size_t{1} << 30;
constexpr Keys noKeys = {};

[[gnu::always_inline]] inline uint32_t hashOfKey(Dynamic key) {
  uint64_t bits = key.tag == Tag::String ? hashOf(asString(key))
                  : key.tag == Tag::Big  ? hashOf(asBig(key))
                                         : key.payload;
  // The two zeros are one key. So are all NaNs, whose bits depend on who computed them.
  if (key.tag == Tag::Float && (asFloat(key) == 0 || std::isnan(asFloat(key))))
    bits = 0;
  // Folding the halves of a wide product lets every bit of the key reach the low bits.
  auto product = static_cast<unsigned __int128>(bits) * 0x9e3779b97f4a7c15;
  uint64_t folded = static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
  return static_cast<uint32_t>(folded ^ folded >> 32);
}

[[gnu::always_inline]] inline bool hasSameBits(Dynamic a, Dynamic b) {
  return a.payload == b.payload && a.tag == b.tag && a.length == b.length;
}

[[gnu::always_inline]] inline bool isSameKey(Dynamic a, Dynamic b) {
  if (a.tag != b.tag || a.length != b.length)
    return false;
  if (a.payload == b.payload)
    return true;
  if (a.tag == Tag::String)
    return areEqual(asString(a), asString(b));
  if (a.tag == Tag::Float)
    return asFloat(a) == asFloat(b) || (std::isnan(asFloat(a)) && std::isnan(asFloat(b)));
  return a.tag == Tag::Big && tutti_compare_bigs(asBig(a), asBig(b)) == 0;
}

/// The first slot with this hash whose key is wanted, or else the free one that ends the search.
template <typename Predicate>
KeySlot& probe(Keys& keys, uint32_t hash, Predicate isWanted) {
  for (uint32_t position = hash;; ++position) {
    KeySlot& slot = keys.slots[position & (2 * keys.capacity - 1)];
    if (slot.entry == 0 || (slot.hash == hash && isWanted(keys.items()[slot.entry - 1])))
      return slot;
  }
}

/// One more than the key's position, or zero.
[[gnu::always_inline]] inline uint32_t entryOf(Keys& keys, Dynamic key) {
  if (!keys.slots) {
    for (uint32_t position = 0; position < keys.used; ++position)
      if (isSameKey(keys.items()[position], key))
        return position + 1;
    return 0;
  }
  if (keys.lastEntry == 0 || !hasSameBits(keys.lastKey, key)) {
    keys.lastKey = key;
    keys.lastEntry =
        probe(keys, hashOfKey(key), [key](Dynamic other) { return isSameKey(other, key); }).entry;
  }
  return keys.lastEntry;
}

// A key that comes back takes its old slot, or each return would lengthen the search for it.
void addToIndex(Keys& keys, uint32_t position) {
  uint32_t hash = hashOfKey(keys.items()[position]);
  probe(keys, hash, isGap) = {hash, position + 1};
}

/// Gives the table keys of its own, without gaps, and with room for at least `capacity`.
void rebuild(Hash& hash, size_t capacity) {
  if (capacity > mostEntries)
    failOutOfMemory(2 * capacity * sizeof(Dynamic));
  bool hasIndex = capacity > mostEntriesWithoutIndex;
  capacity = hasIndex ? std::bit_ceil(capacity) : capacity;
  auto* keys = static_cast<Keys*>(allocateScanned(sizeof(Keys) + capacity * sizeof(Dynamic)));
  auto* values = static_cast<Dynamic*>(allocateScanned(capacity * sizeof(Dynamic)));
  keys->capacity = capacity;
  forEachEntry(hash, [&](Dynamic key, Dynamic& value) {
    keys->items()[keys->used] = key;
    // The first values lie in the table's own block, which must not keep what the table lets go.
    values[keys->used++] = std::exchange(value, {});
  });
  keys->size = keys->used;
  hash = {values, keys};
  if (!hasIndex)
    return;
  keys->slots = static_cast<KeySlot*>(tutti_allocate(sizeof(KeySlot) * 2 * capacity, 0));
  for (uint32_t position = 0; position < keys->used; ++position)
    addToIndex(*keys, position);
}

size_t roomToGrow(const Hash& hash) { return std::max<size_t>(size_t{2} * hash.keys->size, 4); }

[[gnu::noinline]] Dynamic& add(Hash& hash, Dynamic key) {
  if (hash.keys->used >= hash.keys->capacity)
    rebuild(hash, roomToGrow(hash));
  Keys& keys = *hash.keys;
  keys.items()[keys.used++] = key;
  ++keys.size;
  if (keys.slots)
    addToIndex(keys, keys.used - 1);
  return hash.values[keys.used - 1];
}

} // namespace

Hash* makeHash(size_t capacity) {
  auto* hash = static_cast<Hash*>(allocateScanned(sizeof(Hash)));
  hash->keys = const_cast<Keys*>(&noKeys);
  if (capacity != 0)
    rebuild(*hash, capacity);
  return hash;
}

Dynamic* find(Hash& hash, Dynamic key) {
  uint32_t entry = entryOf(*hash.keys, key);
  return entry == 0 ? nullptr : &hash.values[entry - 1];
}

Dynamic& findOrAdd(Hash& hash, Dynamic key) {
  uint32_t entry = entryOf(*hash.keys, key);
  return entry == 0 ? add(hash, key) : hash.values[entry - 1];
}

// The slot keeps pointing at the gap, so that probes go on past it.
Dynamic remove(Hash& hash, Dynamic key) {
  uint32_t entry = entryOf(*hash.keys, key);
  if (entry == 0)
    return {};
  // Shared keys have no gaps, so a copy has the same positions.
  if (hash.keys->capacity == 0)
    rebuild(hash, hash.keys->size);
  Keys& keys = *hash.keys;
  keys.items()[entry - 1] = box(static_cast<Hash*>(nullptr));
  keys.lastEntry = 0;
  Dynamic value = std::exchange(hash.values[entry - 1], {});
  // Walking the entries must not cost much more than their number.
  if (--keys.size < keys.used / 4 && keys.slots)
    rebuild(hash, roomToGrow(hash));
  return value;
}

} // namespace tutti::runtime
