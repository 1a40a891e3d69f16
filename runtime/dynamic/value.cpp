// The names of the types, and the wording of type errors.
#include "runtime/dynamic/value.h"

#include "runtime/abi/functions.h"
#include "runtime/errors/errors.h"

namespace tutti::runtime {

double toFloat(Dynamic number) {
  return number.tag == Tag::Float ? asFloat(number) : tutti_big_to_float(asBig(number));
}

const char* typeName(Dynamic value) {
  constexpr const char* names[] = {"nil",   "Boolean", "Integer", "Integer",
                                   "Float", "String",  "Array",   "Hash"};
  return names[static_cast<size_t>(value.tag)];
}

void failOperands(const char* operation, Dynamic left, Dynamic right, Site site) {
  failAt(site, "type error: '%s' cannot be applied to %s and %s", operation, typeName(left),
         typeName(right));
}

void failOperand(const char* operation, Dynamic operand, Site site) {
  failAt(site, "type error: '%s' cannot be applied to %s", operation, typeName(operand));
}

} // namespace tutti::runtime
