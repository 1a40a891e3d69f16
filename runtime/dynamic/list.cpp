// A list that outgrows its own block moves its items to another, with room to spare.
#include "runtime/dynamic/list.h"

#include "runtime/errors/errors.h"
#include "runtime/heap/heap.h"

#include <algorithm>

namespace tutti::runtime {
namespace {

void checkLength(uint64_t length) {
  if (length > maxLength)
    failInProgram("out of memory: an array cannot have more than %d elements", maxLength);
}

} // namespace

List* makeList(size_t capacity) {
  checkLength(capacity);
  auto* list = static_cast<List*>(allocateScanned(sizeof(List) + capacity * sizeof(Dynamic)));
  // With no items, that address would be the next block's, and keep it alive.
  list->items = capacity == 0 ? nullptr : reinterpret_cast<Dynamic*>(list + 1);
  list->capacity = capacity;
  return list;
}

void lengthen(List& list, uint64_t length) {
  checkLength(length);
  if (length > list.capacity) {
    // A long list's unused room matters more than the time to copy it.
    constexpr uint64_t longList = 1 << 16;
    uint64_t more = list.capacity < longList ? list.capacity : list.capacity / 2;
    uint64_t capacity = std::max(length, std::clamp<uint64_t>(list.capacity + more, 4, maxLength));
    auto* items = static_cast<Dynamic*>(allocateScanned(capacity * sizeof(Dynamic)));
    std::copy_n(list.items, list.length, items);
    // The list's own block lives on, and must not keep what the list lets go.
    if (list.items == reinterpret_cast<Dynamic*>(&list + 1))
      std::fill_n(list.items, list.length, Dynamic{});
    else
      releaseOutgrown(list.items, list.capacity * sizeof(Dynamic));
    list.items = items;
    list.capacity = capacity;
  }
  list.length = length;
}

List* concatenate(const List& left, const List& right) {
  List* list = makeList(size_t{left.length} + right.length);
  std::copy_n(right.items, right.length, std::copy_n(left.items, left.length, list->items));
  list->length = list->capacity;
  return list;
}

} // namespace tutti::runtime
