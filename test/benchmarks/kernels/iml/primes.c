// The twin of primes.iml.
#include <stdbool.h>
#include <stdio.h>

static bool isPrime(unsigned n) {
  for (unsigned divisor = 3; divisor * divisor <= n; divisor += 2)
    if (n % divisor == 0)
      return false;
  return true;
}

int main(void) {
  int count = 1;
  unsigned largest = 2;
  for (unsigned candidate = 3; candidate < 4400000; candidate += 2)
    if (isPrime(candidate)) {
      count++;
      largest = candidate;
    }
  printf("count:int32 => %d\nlargest:nat32 => %u\n", count, largest);
}
