// A hash behaves as a list of pairs that is searched in order.
#include "runtime/abi/functions.h"
#include "runtime/dynamic/value.h"
#include "runtime/numbers/big.h"
#include "runtime/text/strings.h"
#include "test/unit/property.h"

using namespace tutti::runtime;
using namespace tutti::test;

namespace {

constexpr Site site{"test"};

/// A different key for each number, made anew, so that equal keys need not share an address.
Dynamic keyFor(int number) {
  std::string digits = std::to_string(number / 4);
  switch (number % 4) {
  case 0: return boxCount(number / 4);
  case 1: return box(std::stod(digits));
  case 2: return box(append({}, digits));
  default: return box(parseBig("99999999999999999999" + digits, site));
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
    Dynamic hash = tutti_hash_of({}, site);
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
        RC_ASSERT(isTruthy(tutti_hash_has(hash, keyFor(key), site)) == isKnown);
        Dynamic before = isKnown ? boxCount(known->value) : Dynamic{};
        if (action == Action::Find) {
          RC_ASSERT(tutti_dynamic_eq(tutti_get_item(hash, keyFor(key), site), before));
        } else if (action == Action::Set) {
          tutti_set_item(hash, keyFor(key), boxCount(++time), site);
          (isKnown ? *known : model.emplace_back()) = {key, time};
        } else {
          RC_ASSERT(tutti_dynamic_eq(tutti_hash_delete(hash, keyFor(key), site), before));
          model.erase(known, known + isKnown);
        }
      }

      RC_ASSERT(asBig(tutti_dynamic_length(hash, site)).small() == std::ssize(model));
      Dynamic keys = tutti_hash_keys(hash, site);
      RC_ASSERT(asList(keys).length == model.size());
      for (size_t position = 0; position < model.size(); ++position) {
        Dynamic key = asList(keys).items[position];
        RC_ASSERT(tutti_dynamic_eq(key, keyFor(model[position].key)));
        RC_ASSERT(asBig(tutti_get_item(hash, key, site)).small() == model[position].value);
      }
    }
  });
}
