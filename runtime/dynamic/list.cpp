#include "runtime/dynamic/list.h"

#include "runtime/errors.h"
#include "runtime/heap.h"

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
    uint64_t doubled = std::clamp<uint64_t>(uint64_t{2} * list.capacity, 4, maxLength);
    uint64_t capacity = std::max(length, doubled);
    auto* items = static_cast<Dynamic*>(allocateScanned(capacity * sizeof(Dynamic)));
    std::copy_n(list.items, list.length, items);
    // The list's own block lives on, and must not keep what the list lets go.
    if (list.items == reinterpret_cast<Dynamic*>(&list + 1))
      std::fill_n(list.items, list.length, Dynamic{});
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
