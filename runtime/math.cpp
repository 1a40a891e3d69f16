// Floating-point functions that must give one result at every optimisation level.
#include "runtime/functions.h"

#include <cmath>

namespace tutti::runtime {

// Compiled code multiplies for a constant exponent of 2, so this must too.
double tutti_float_power(double base, double exponent) {
  return exponent == 2 ? base * base : std::pow(base, exponent);
}

double tutti_float_remainder(double dividend, double divisor) {
  return std::fmod(dividend, divisor);
}

} // namespace tutti::runtime
