// Floating-point functions that must give one result at every optimisation level.
#include "runtime/abi/functions.h"

#include <cmath>

namespace tutti::runtime {

double tutti_float_power(double base, double exponent) { return std::pow(base, exponent); }

double tutti_float_remainder(double dividend, double divisor) {
  return std::fmod(dividend, divisor);
}

double tutti_float_floored_remainder(double dividend, double divisor) {
  double remainder = std::fmod(dividend, divisor);
  if (remainder == 0)
    return std::copysign(0.0, divisor);
  return (remainder < 0) == (divisor < 0) ? remainder : remainder + divisor;
}

double tutti_float_round(double value) { return std::nearbyint(value); }

} // namespace tutti::runtime
