// Sorts pseudo-random numbers, and prints a checksum of their order.
#include <stdio.h>

enum { modulus = 2147483647, count = 4000000 };
static long seed = 42;
static long numbers[count];

static long next_random(void) { return seed = seed * 48271 % modulus; }

static void sort(long* a, long low, long high) {
  if (low >= high)
    return;
  long pivot = a[(low + high) / 2], i = low, j = high;
  while (i <= j) {
    while (a[i] < pivot)
      i++;
    while (a[j] > pivot)
      j--;
    if (i <= j) {
      long moved = a[i];
      a[i++] = a[j];
      a[j--] = moved;
    }
  }
  sort(a, low, j);
  sort(a, i, high);
}

int main(void) {
  for (long i = 0; i < count; i++)
    numbers[i] = next_random();
  sort(numbers, 0, count - 1);
  long checksum = 0;
  for (long i = 0; i < count; i++)
    checksum = (checksum * 31 + numbers[i]) % modulus;
  printf("%ld\n", checksum);
}
