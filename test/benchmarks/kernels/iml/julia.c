// The twin of julia.iml.
#include <stdio.h>

static const long long one = 16777216;

static int escapeTime(long long x, long long y) {
  int steps = 0;
  for (; steps < 200 && x * x + y * y <= 4 * one * one; steps++) {
    long long nextX = (x * x - y * y) / one - 4 * one / 5;
    y = 2 * x * y / one + 39 * one / 250;
    x = nextX;
  }
  return steps;
}

int main(void) {
  long long total = 0;
  for (int row = -1000; row < 1000; row++)
    for (int column = -1500; column < 1500; column++)
      total += escapeTime(column * one / 1000, row * one / 1000);
  printf("total:int64 => %lld\n", total);
}
