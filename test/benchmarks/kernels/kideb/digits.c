// The twin of digits.kib.
#include <stdbool.h>
#include <stdio.h>

enum { base = 1000000000, places = 2500 };
static long pi[places];

static bool divide(const long* term, long* into, long divisor) {
  long rest = 0;
  bool any = false;
  for (long i = 0; i < places; i++) {
    long part = rest * base + term[i];
    into[i] = part / divisor;
    rest = part % divisor;
    any |= part != 0;
  }
  return any;
}

static void add_arctangent(long factor, long x) {
  long term[places] = {factor * x}, quotient[places];
  for (long odd = 1, sign = 1; divide(term, term, x * x); odd += 2, sign = -sign) {
    divide(term, quotient, odd);
    for (long i = 0; i < places; i++)
      pi[i] += sign * quotient[i];
  }
}

int main(void) {
  add_arctangent(16, 5);
  add_arctangent(-4, 239);
  for (long i = places - 1; i > 0; i--) {
    long digits = (pi[i] % base + base) % base;
    pi[i - 1] += (pi[i] - digits) / base;
    pi[i] = digits;
  }
  printf("%ld\n%ld\n", pi[1], pi[places - 3]);
}
