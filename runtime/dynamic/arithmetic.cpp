// Arithmetic on dynamic values. Nil counts as the integer zero, and a float makes the result one.
#include "runtime/abi/functions.h"
#include "runtime/dynamic/list.h"
#include "runtime/dynamic/text.h"
#include "runtime/dynamic/value.h"

#include <cmath>
#include <functional>

namespace tutti::runtime {
namespace {

bool isArithmetic(Dynamic value) { return isNumber(value) || value.tag == Tag::Nil; }

template <typename OnIntegers, typename OnFloats>
Dynamic compute(const char* symbol, Dynamic left, Dynamic right, Site site, OnIntegers onIntegers,
                OnFloats onFloats) {
  if (!isArithmetic(left) || !isArithmetic(right))
    failOperands(symbol, left, right, site);
  if (left.tag == Tag::Float || right.tag == Tag::Float)
    return box(onFloats(toFloat(left), toFloat(right)));
  return box(onIntegers(asBig(left), asBig(right), site));
}

} // namespace

Dynamic tutti_dynamic_add(Dynamic left, Dynamic right, Site site) {
  if (left.tag == Tag::String || right.tag == Tag::String)
    return box(appendText(appendText({}, left), right));
  if (left.tag == Tag::List && right.tag == Tag::List)
    return box(concatenate(asList(left), asList(right)));
  return compute("+", left, right, site, tutti_big_add, std::plus());
}

Dynamic tutti_dynamic_subtract(Dynamic left, Dynamic right, Site site) {
  return compute("-", left, right, site, tutti_big_subtract, std::minus());
}

Dynamic tutti_dynamic_multiply(Dynamic left, Dynamic right, Site site) {
  return compute("*", left, right, site, tutti_big_multiply, std::multiplies());
}

Dynamic tutti_dynamic_divide(Dynamic left, Dynamic right, Site site) {
  return compute("/", left, right, site, tutti_big_quotient, std::divides());
}

// As `divide`, except that an integer divided by a larger one gives a float.
Dynamic tutti_dynamic_fraction(Dynamic left, Dynamic right, Site site) {
  auto isWhole = [](Dynamic value) { return isInteger(value) || value.tag == Tag::Nil; };
  if (isWhole(left) && isWhole(right) && right.payload != 0 &&
      tutti_compare_bigs(asBig(left), asBig(right)) < 0)
    return box(toFloat(left) / toFloat(right));
  return tutti_dynamic_divide(left, right, site);
}

Dynamic tutti_dynamic_remainder(Dynamic left, Dynamic right, Site site) {
  return compute("%", left, right, site, tutti_big_remainder, [](double dividend, double divisor) {
    double remainder = tutti_float_floored_remainder(dividend, divisor);
    return remainder == 0 ? std::copysign(0.0, dividend) : remainder;
  });
}

Dynamic tutti_dynamic_negate(Dynamic value, Site site) {
  if (!isArithmetic(value))
    failOperand("-", value, site);
  return value.tag == Tag::Float ? box(-asFloat(value)) : box(tutti_big_negate(asBig(value), site));
}

Dynamic tutti_dynamic_quotient(Dynamic left, Dynamic right, Site site) {
  if (!isInteger(left) || !isInteger(right))
    failOperands("div", left, right, site);
  return box(tutti_big_quotient(asBig(left), asBig(right), site));
}

Dynamic tutti_dynamic_sqrt(Dynamic value, Site site) {
  if (!isNumber(value))
    failOperand("sqrt", value, site);
  return box(std::sqrt(toFloat(value)));
}

} // namespace tutti::runtime
