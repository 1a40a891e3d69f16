// The twin of collatz.iml.
#include <stdint.h>
#include <stdio.h>

int main(void) {
  int best = 1, longest = 0;
  for (int start = 1; start < 3500000; start++) {
    int steps = 0;
    for (int64_t n = start; n != 1; steps++)
      n = n % 2 == 0 ? n / 2 : 3 * n + 1;
    if (steps > longest) {
      longest = steps;
      best = start;
    }
  }
  printf("best:int32 => %d\nlongest:int32 => %d\n", best, longest);
}
