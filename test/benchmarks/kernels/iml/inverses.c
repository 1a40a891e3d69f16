// The twin of inverses.iml.
#include <stdio.h>

static long long seed = 1;

static int draw(void) {
  seed = seed * 48271 % 2147483647;
  return (int)seed;
}

static void euclid(int m, int n, int* s, int* t) {
  if (n == 0) {
    *s = 1;
    *t = 0;
  } else {
    euclid(n, m % n, t, s);
    *t -= m / n * *s;
  }
}

int main(void) {
  long long sum = 0;
  for (int round = 0; round < 6000000; round++) {
    int x, y;
    euclid(draw(), 1000000007, &x, &y);
    sum += x < 0 ? x + 1000000007 : x;
  }
  printf("sum:int64 => %lld\n", sum);
}
