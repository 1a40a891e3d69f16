// The twin of sorting.iml.
#include <stdio.h>

static long long seed = 1;

static int roll(void) {
  seed = seed * 48271 % 2147483647;
  return (int)(seed % 6) + 1;
}

static void order(int* low, int* high) {
  int held = *low;
  if (*high < *low) {
    *low = *high;
    *high = held;
  }
}

int main(void) {
  int straights = 0;
  long long medians = 0;
  for (int round = 0; round < 25000000; round++) {
    int a = roll(), b = roll(), c = roll(), d = roll(), e = roll();
    order(&a, &b);
    order(&d, &e);
    order(&c, &e);
    order(&c, &d);
    order(&a, &d);
    order(&a, &c);
    order(&b, &e);
    order(&b, &d);
    order(&b, &c);
    if (b == a + 1 && c == b + 1 && d == c + 1 && e == d + 1)
      straights++;
    medians += c;
  }
  printf("straights:int32 => %d\nmedians:int64 => %lld\n", straights, medians);
}
