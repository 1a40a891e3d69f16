// What a program does with lists, hashes and strings that are dynamic values.
#include "runtime/abi/functions.h"
#include "runtime/dynamic/hash.h"
#include "runtime/dynamic/list.h"
#include "runtime/dynamic/value.h"
#include "runtime/errors/errors.h"
#include "runtime/numbers/big.h"
#include "runtime/text/number_text.h"
#include "runtime/text/strings.h"

#include <algorithm>
#include <utility>

namespace tutti::runtime {
namespace {

Dynamic validKey(Dynamic key, Site site) {
  if (key.tag == Tag::List || key.tag == Tag::Hash)
    failAt(site, "type error: the key of a Hash cannot be of type %s", typeName(key));
  return key;
}

[[noreturn]] void failToIndex(Dynamic container, Site site) {
  failAt(site, "type error: %s cannot be indexed", typeName(container));
}

/// Counts a negative index from the end. The result may lie outside on either side.
int64_t position(Dynamic index, int64_t length, Site site) {
  if (index.tag == Tag::Float)
    failAt(site, "type error: an index must be an Integer, not the Float %s",
           NumberText::pointedForm(asFloat(index)).cString());
  if (!isInteger(index))
    failAt(site, "type error: an index must be an Integer, not %s", typeName(index));
  Big number = asBig(index);
  if (!number.isSmall())
    return number.digits()->signedCount < 0 ? -1 : maxLength;
  return number.word < 0 ? number.small() + length : number.small();
}

} // namespace

Dynamic tutti_get_item(Dynamic container, Dynamic key, Site site) {
  if (container.tag == Tag::Hash) {
    const Dynamic* value = find(asHash(container), validKey(key, site));
    return value ? *value : Dynamic{};
  }
  bool isList = container.tag == Tag::List;
  if (!isList && container.tag != Tag::String)
    failToIndex(container, site);
  int64_t length = isList ? asList(container).length : characterCount(asString(container));
  int64_t index = position(key, length, site);
  if (index < 0 || index >= length)
    return {};
  return isList ? asList(container).items[index]
                : box(characterAt(asString(container), static_cast<int32_t>(index)));
}

void tutti_set_item(Dynamic container, Dynamic key, Dynamic value, Site site) {
  if (container.tag == Tag::Hash) {
    findOrAdd(asHash(container), validKey(key, site)) = value;
    return;
  }
  if (container.tag == Tag::String)
    failAt(site, "type error: a String cannot be changed; build a new one with '+'");
  if (container.tag != Tag::List)
    failToIndex(container, site);
  List& list = asList(container);
  int64_t index = position(key, list.length, site);
  if (index < 0)
    failAt(site, "index %s is out of range for length %u", BriefText(asBig(key)).cString(),
           list.length);
  if (index >= list.length)
    lengthen(list, index + 1);
  list.items[index] = value;
}

Dynamic tutti_list_of(DynamicSlice items) {
  List* list = makeList(items.length);
  std::copy_n(items.items, items.length, list->items);
  list->length = items.length;
  return box(list);
}

Dynamic tutti_list_push(Dynamic list, Dynamic item, Site site) {
  if (list.tag != Tag::List)
    failOperands("push", list, item, site);
  List& items = asList(list);
  lengthen(items, uint64_t{items.length} + 1);
  items.items[items.length - 1] = item;
  return list;
}

Dynamic tutti_list_pop(Dynamic list, Site site) {
  if (list.tag != Tag::List)
    failOperand("pop", list, site);
  List& items = asList(list);
  return items.length == 0 ? Dynamic{} : std::exchange(items.items[--items.length], {});
}

Dynamic tutti_hash_of(DynamicSlice items, Site site) {
  Hash* hash = makeHash(items.length / 2);
  for (int32_t i = 0; i + 1 < items.length; i += 2)
    findOrAdd(*hash, validKey(items.items[i], site)) = items.items[i + 1];
  return box(hash);
}

Dynamic tutti_hash_keys(Dynamic hash, Site site) {
  if (hash.tag != Tag::Hash)
    failOperand("keys", hash, site);
  List* keys = makeList(asHash(hash).keys->size);
  forEachEntry(asHash(hash), [=](Dynamic key, Dynamic) { keys->items[keys->length++] = key; });
  return box(keys);
}

Dynamic tutti_hash_has(Dynamic hash, Dynamic key, Site site) {
  if (hash.tag != Tag::Hash)
    failOperands("has", hash, key, site);
  return box(find(asHash(hash), validKey(key, site)) != nullptr);
}

Dynamic tutti_hash_delete(Dynamic hash, Dynamic key, Site site) {
  if (hash.tag != Tag::Hash)
    failOperands("delete", hash, key, site);
  return remove(asHash(hash), validKey(key, site));
}

Dynamic tutti_dynamic_length(Dynamic value, Site site) {
  switch (value.tag) {
  case Tag::List: return boxCount(asList(value).length);
  case Tag::Hash: return boxCount(asHash(value).keys->size);
  case Tag::String: return boxCount(characterCount(asString(value)));
  default: failOperand("len", value, site);
  }
}

} // namespace tutti::runtime
