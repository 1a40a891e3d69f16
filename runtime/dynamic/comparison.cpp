// Order and equality of dynamic values. Numbers compare exactly, and collections by content.
#include "runtime/abi/functions.h"
#include "runtime/dynamic/hash.h"
#include "runtime/dynamic/value.h"
#include "runtime/text/strings.h"

#include <algorithm>
#include <compare>
#include <functional>
#include <utility>

namespace tutti::runtime {
namespace {

std::partial_ordering compareNumbers(Dynamic left, Dynamic right) {
  if (left.tag == Tag::Float && right.tag == Tag::Float)
    return asFloat(left) <=> asFloat(right);
  if (right.tag == Tag::Float)
    return tutti_compare_big_float(asBig(left), asFloat(right)) <=> 0.0;
  if (left.tag == Tag::Float)
    return 0.0 <=> tutti_compare_big_float(asBig(right), asFloat(left));
  if (left.tag == Tag::Small && right.tag == Tag::Small)
    return asBig(left).word <=> asBig(right).word;
  return tutti_compare_bigs(asBig(left), asBig(right)) <=> 0;
}

std::partial_ordering order(const char* symbol, Dynamic left, Dynamic right, Site site) {
  if (isNumber(left) && isNumber(right))
    return compareNumbers(left, right);
  if (left.tag != Tag::String || right.tag != Tag::String)
    failOperands(symbol, left, right, site);
  // UTF-8 sorts by its bytes as by its code points.
  return asString(left).view() <=> asString(right).view();
}

class Equality {
public:
  bool operator()(Dynamic left, Dynamic right) {
    if (isNumber(left) && isNumber(right))
      return compareNumbers(left, right) == 0;
    if (left.tag != right.tag)
      return false;
    if (left.tag == Tag::String)
      return asString(left).view() == asString(right).view();
    if (left.payload == right.payload || left.tag == Tag::Bool)
      return left.payload == right.payload;
    if (wasMet(left, right))
      return true;
    return left.tag == Tag::List ? areEqual(asList(left), asList(right))
                                 : areEqual(asHash(left), asHash(right));
  }

private:
  bool areEqual(const List& left, const List& right) {
    return std::equal(left.items, left.items + left.length, right.items, right.items + right.length,
                      std::ref(*this));
  }

  bool areEqual(const Hash& left, Hash& right) {
    bool isEqual = left.keys->size == right.keys->size;
    forEachEntry(left, [&](Dynamic key, Dynamic value) {
      const Dynamic* other = isEqual ? find(right, key) : nullptr;
      isEqual = other && (*this)(value, *other);
    });
    return isEqual;
  }

  /// A pair met before is equal or still being compared, as any difference ends the comparison.
  /// This cuts cycles, and keeps shared parts from being compared again and again.
  bool wasMet(Dynamic left, Dynamic right) {
    constexpr size_t pairsBeforeRemembering = 256;
    if (++pairs_ <= pairsBeforeRemembering)
      return false;
    uint64_t addresses[] = {left.payload, right.payload};
    Dynamic key = box(append({}, {reinterpret_cast<const char*>(addresses), sizeof addresses}));
    if (!met_)
      met_ = makeHash(0);
    return isTruthy(std::exchange(findOrAdd(*met_, key), box(true)));
  }

  size_t pairs_ = 0;
  Hash* met_ = nullptr;
};

} // namespace

uint8_t tutti_dynamic_eq(Dynamic left, Dynamic right) { return Equality()(left, right); }
uint8_t tutti_dynamic_ne(Dynamic left, Dynamic right) { return !Equality()(left, right); }
uint8_t tutti_dynamic_lt(Dynamic left, Dynamic right, Site site) {
  return order("<", left, right, site) < 0;
}
uint8_t tutti_dynamic_le(Dynamic left, Dynamic right, Site site) {
  return order("<=", left, right, site) <= 0;
}
uint8_t tutti_dynamic_gt(Dynamic left, Dynamic right, Site site) {
  return order(">", left, right, site) > 0;
}
uint8_t tutti_dynamic_ge(Dynamic left, Dynamic right, Site site) {
  return order(">=", left, right, site) >= 0;
}

} // namespace tutti::runtime
