// A hash behaves as a list of pairs that is searched in order.
#include "runtime/big.h"
#include "runtime/dynamic/hash.h"
#include "runtime/dynamic/value.h"
#include "runtime/functions.h"
#include "runtime/strings.h"
#include "test/unit/property.h"

using namespace tutti::runtime;
using namespace tutti::test;

namespace {

/// A different key for each number, made anew, so that equal keys need not share an address.
Dynamic keyFor(int number) {
  std::string digits = std::to_string(number / 4);
  switch (number % 4) {
  case 0: return boxCount(number / 4);
  case 1: return box(std::stod(digits));
  case 2: return box(append({}, digits));
  default: return box(parseBig("99999999999999999999" + digits, {"test"}));
  }
}

enum class Action : uint8_t { Find, Set, Remove };

struct Pair {
  int key;
  uint32_t value;
};

} // namespace

TEST_CASE("hashes") {
  useRuntimeHeap();
  property("finding, setting and removing agree with a list, whose order is kept", [] {
    // Few keys stay below the size that gets an index; many make it grow.
    int lastKey = *rc::gen::element(5, 12, 40, 400);
    Hash* hash = Hash::make(*between(0, 20));
    std::vector<Pair> model;
    uint32_t time = 0;

    // Runs of one action fill and empty the table.
    for (auto [action, first, count] :
         several(rc::gen::tuple(rc::gen::element(Action::Find, Action::Set, Action::Remove),
                                between(0, lastKey), between(1, lastKey / 2)))) {
      for (int step = 0; step < count; ++step) {
        int key = (first + step) % (lastKey + 1);
        auto known = std::ranges::find(model, key, &Pair::key);
        bool isKnown = known != model.end();
        Dynamic before = isKnown ? boxCount(known->value) : Dynamic{};
        if (action == Action::Find) {
          Dynamic* found = hash->find(keyFor(key));
          RC_ASSERT((found != nullptr) == isKnown);
          RC_ASSERT((found ? found->payload : 0) == before.payload);
        } else if (action == Action::Set) {
          Dynamic& value = hash->findOrAdd(keyFor(key));
          RC_ASSERT(value.payload == before.payload);
          value = boxCount(++time);
          (isKnown ? *known : model.emplace_back()) = {key, time};
        } else {
          RC_ASSERT(hash->remove(keyFor(key)).payload == before.payload);
          model.erase(known, known + isKnown);
        }
      }

      RC_ASSERT(hash->size() == model.size());
      size_t position = 0;
      for (const Hash::Entry& entry : hash->entries()) {
        if (entry.isRemoved())
          continue;
        Pair expected = model.at(position++);
        RC_ASSERT(tutti_dynamic_eq(entry.key, keyFor(expected.key)));
        RC_ASSERT(asBig(entry.value).small() == expected.value);
      }
      RC_ASSERT(position == model.size());
    }
  });
}
