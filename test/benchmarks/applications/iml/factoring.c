// The twin of factoring.iml.
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>

enum { NUMBERS = 14000 };

struct factorisation {
  uint64_t n, largest;
  int count;
  bool repeats;
};

static uint64_t seed = 2024;

static uint64_t draw(void) { return seed = seed * 48271 % 2147483647; }

static uint64_t draw_large(void) {
  uint64_t high = draw(), low = draw();
  return high % 1000000000 * 1000000000 + low % 1000000000 + 2;
}

static uint64_t mul_mod(uint64_t a, uint64_t b, uint64_t m) { return (unsigned __int128)a * b % m; }

static uint64_t pow_mod(uint64_t base, uint64_t exponent, uint64_t m) {
  uint64_t power = 1;
  for (; exponent; exponent >>= 1) {
    if (exponent & 1)
      power = mul_mod(power, base, m);
    base = mul_mod(base, base, m);
  }
  return power;
}

static uint64_t gcd(uint64_t a, uint64_t b) { return b ? gcd(b, a % b) : a; }

static uint64_t distance(uint64_t a, uint64_t b) { return a > b ? a - b : b - a; }

static bool passes(uint64_t m, uint64_t base) {
  uint64_t odd = m - 1;
  int twos = 0;
  for (; !(odd & 1); odd >>= 1)
    twos++;
  uint64_t x = pow_mod(base, odd, m);
  if (x == 1 || x == m - 1)
    return true;
  while (--twos > 0) {
    x = mul_mod(x, x, m);
    if (x == m - 1)
      return true;
  }
  return false;
}

static bool is_prime(uint64_t m) {
  static const int bases[] = {2, 3, 5, 7, 11, 13, 17, 19, 23};
  for (size_t i = 0; i < sizeof bases / sizeof *bases; i++)
    if (!passes(m, bases[i]))
      return false;
  return true;
}

static uint64_t step(uint64_t x, uint64_t c, uint64_t m) { return (mul_mod(x, x, m) + c) % m; }

static uint64_t rho(uint64_t m, uint64_t c, int batch) {
  uint64_t slow = 2, fast = 2, product = 1, divisor = 1;
  while (divisor == 1) {
    for (int i = 0; i < batch; i++) {
      slow = step(slow, c, m);
      fast = step(step(fast, c, m), c, m);
      product = mul_mod(product, distance(slow, fast), m);
    }
    divisor = gcd(product, m);
  }
  return divisor;
}

static uint64_t proper_divisor(uint64_t m) {
  uint64_t divisor = rho(m, 1, 32);
  for (uint64_t c = 1; divisor == m; c++)
    divisor = rho(m, c, 1);
  return divisor;
}

static void record(struct factorisation* f, uint64_t prime) {
  f->count++;
  if (prime > f->largest)
    f->largest = prime;
  if (f->n / prime % prime == 0)
    f->repeats = true;
}

static void split(struct factorisation* f, uint64_t m) {
  if (is_prime(m)) {
    record(f, m);
    return;
  }
  uint64_t divisor = proper_divisor(m);
  split(f, divisor);
  split(f, m / divisor);
}

static struct factorisation factorise(uint64_t n) {
  struct factorisation f = {.n = n, .largest = 1};
  for (uint64_t d = 2; d < 100; d++)
    for (; n % d == 0; n /= d)
      record(&f, d);
  if (n > 1)
    split(&f, n);
  return f;
}

int main(void) {
  int primes = 0, factors = 0, square_free = 0;
  uint64_t checksum = 0;
  for (int round = 0; round < NUMBERS; round++) {
    struct factorisation f = factorise(draw_large());
    factors += f.count;
    primes += f.count == 1;
    square_free += !f.repeats;
    checksum = (checksum * 31 + f.largest) % 1000000007;
  }
  printf("primes:int32 => %d\nfactors:int32 => %d\n", primes, factors);
  printf("squareFree:int32 => %d\nchecksum:int64 => %" PRIu64 "\n", square_free, checksum);
}
