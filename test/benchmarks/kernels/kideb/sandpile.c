// The twin of sandpile.kib.
#include <stdio.h>

enum { width = 201 };
static long grid[width * width];

static long sweep(void) {
  long toppled = 0;
  for (long y = 1; y < width - 1; y++)
    for (long x = 1; x < width - 1; x++) {
      long at = y * width + x;
      if (grid[at] >= 4) {
        long share = grid[at] / 4;
        grid[at] %= 4;
        grid[at - 1] += share;
        grid[at + 1] += share;
        grid[at - width] += share;
        grid[at + width] += share;
        toppled++;
      }
    }
  return toppled;
}

int main(void) {
  grid[width * width / 2] = 70000;
  long sweeps = 0, checksum = 0;
  while (sweep() > 0)
    sweeps++;
  for (long at = 0; at < width * width; at++)
    checksum = (checksum * 5 + grid[at]) % 1000000007;
  printf("%ld\n%ld\n", sweeps, checksum);
}
