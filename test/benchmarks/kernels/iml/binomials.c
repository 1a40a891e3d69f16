// The twin of binomials.iml.
#include <stdint.h>
#include <stdio.h>

enum { limbCount = 16 };
typedef struct {
  uint64_t limbs[limbCount];
} Wide;

static void multiply(Wide* n, uint64_t factor) {
  unsigned __int128 carry = 0;
  for (int i = 0; i < limbCount; i++) {
    carry += (unsigned __int128)n->limbs[i] * factor;
    n->limbs[i] = (uint64_t)carry;
    carry >>= 64;
  }
}

// Returns the remainder.
static uint64_t divide(Wide* n, uint64_t divisor) {
  int top = limbCount - 1;
  while (top > 0 && n->limbs[top] == 0)
    top--;
  uint64_t rest = 0;
  for (int i = top; i >= 0; i--) {
    unsigned __int128 part = (unsigned __int128)rest << 64 | n->limbs[i];
    n->limbs[i] = (uint64_t)(part / divisor);
    rest = (uint64_t)part - n->limbs[i] * divisor;
  }
  return rest;
}

static Wide choose(int n, int k) {
  Wide ways = {{1}};
  for (int i = 1; i <= k; i++) {
    multiply(&ways, n - k + i);
    divide(&ways, i);
  }
  return ways;
}

int main(void) {
  long long sum = 0;
  for (int n = 0; n < 30000; n++) {
    Wide ways = choose(600 + n % 400, 100 + n % 397);
    sum += divide(&ways, 1000000007);
  }
  printf("sum:int64 => %lld\n", sum);
}
