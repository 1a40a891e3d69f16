#include "runtime/dynamic/hash.h"

#include "runtime/big.h"
#include "runtime/dynamic/value.h"
#include "runtime/functions.h"
#include "runtime/heap.h"
#include "runtime/strings.h"

#include <algorithm>
#include <utility>

namespace tutti::runtime {
namespace {

constexpr size_t mostEntriesWithoutIndex = 8;
constexpr size_t mostEntries = size_t{1} << 30;

uint32_t hashOfKey(Dynamic key) {
  uint64_t bits = key.tag == Tag::String ? hashOf(asString(key))
                  : key.tag == Tag::Big  ? hashOf(asBig(key))
                                         : key.payload;
  // The two zeros are equal, so they are one key.
  if (key.tag == Tag::Float && asFloat(key) == 0)
    bits = 0;
  // Folding the halves of a wide product lets every bit of the key reach the low bits.
  auto product = static_cast<unsigned __int128>(bits) * 0x9e3779b97f4a7c15;
  uint64_t folded = static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
  return static_cast<uint32_t>(folded ^ folded >> 32);
}

[[gnu::always_inline]] inline bool isSameKey(Dynamic a, Dynamic b) {
  if (a.tag != b.tag || a.length != b.length)
    return false;
  if (a.payload == b.payload)
    return true;
  if (a.tag == Tag::String)
    return a.length == 0 || (asString(a).view()[0] == asString(b).view()[0] &&
                             asString(a).view() == asString(b).view());
  if (a.tag == Tag::Float)
    return asFloat(a) == asFloat(b);
  return a.tag == Tag::Big && tutti_compare_bigs(asBig(a), asBig(b)) == 0;
}

} // namespace

Hash* Hash::make(size_t capacity) {
  auto* hash = new (allocateScanned(sizeof(Hash))) Hash;
  if (capacity != 0)
    hash->rebuild(capacity);
  return hash;
}

Dynamic* Hash::find(Dynamic key) {
  Entry* entry = findEntry(key);
  return entry ? &entry->value : nullptr;
}

Dynamic& Hash::findOrAdd(Dynamic key) {
  if (Entry* entry = findEntry(key))
    return entry->value;
  if (used_ == capacity_)
    rebuild(std::max<size_t>(size_t{2} * size_, 4));
  entries_[used_++].key = key;
  ++size_;
  if (slots_)
    addToIndex(used_ - 1);
  return entries_[used_ - 1].value;
}

// The slot keeps pointing at the gap, so that probes go on past it.
Dynamic Hash::remove(Dynamic key) {
  Entry* entry = findEntry(key);
  if (!entry)
    return {};
  Dynamic value = std::exchange(*entry, {box(static_cast<Hash*>(nullptr)), {}}).value;
  // Walking the entries must not cost much more than their number.
  if (--size_ < used_ / 4 && slots_)
    rebuild(std::max<size_t>(size_t{2} * size_, 4));
  return value;
}

Hash::Entry* Hash::findEntry(Dynamic key) {
  if (slots_) {
    auto isWanted = [key](const Entry& entry) { return isSameKey(entry.key, key); };
    uint32_t entry = probe(hashOfKey(key), isWanted).entry;
    return entry == 0 ? nullptr : &entries_[entry - 1];
  }
  for (Entry& entry : std::span(entries_, used_))
    if (isSameKey(entry.key, key))
      return &entry;
  return nullptr;
}

template <typename Predicate>
Hash::Slot& Hash::probe(uint32_t hash, Predicate isWanted) {
  for (uint32_t position = hash;; ++position) {
    Slot& slot = slots_[position & (2 * capacity_ - 1)];
    if (slot.entry == 0 || (slot.hash == hash && isWanted(entries_[slot.entry - 1])))
      return slot;
  }
}

// A key that comes back takes its old slot, or each return would lengthen the search for it.
void Hash::addToIndex(uint32_t position) {
  uint32_t hash = hashOfKey(entries_[position].key);
  probe(hash, [](const Entry& entry) { return entry.isRemoved(); }) = {hash, position + 1};
}

/// Closes the gaps, and makes room for at least `capacity` entries.
void Hash::rebuild(size_t capacity) {
  if (capacity > mostEntries)
    failOutOfMemory(capacity * sizeof(Entry));
  bool hasIndex = capacity > mostEntriesWithoutIndex;
  capacity_ = hasIndex ? std::bit_ceil(capacity) : capacity;
  auto* kept = static_cast<Entry*>(allocateScanned(capacity_ * sizeof(Entry)));
  std::ranges::remove_copy_if(entries(), kept, &Entry::isRemoved);
  entries_ = kept;
  used_ = size_;
  slots_ = nullptr;
  if (!hasIndex)
    return;
  slots_ = static_cast<Slot*>(tutti_allocate(sizeof(Slot) * 2 * capacity_, 0));
  for (uint32_t position = 0; position < used_; ++position)
    addToIndex(position);
}

} // namespace tutti::runtime
