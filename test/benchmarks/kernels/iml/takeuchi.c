// The twin of takeuchi.iml.
#include <stdio.h>

static int tak(int x, int y, int z) {
  return y < x ? tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) : z;
}

int main(void) {
  int sum = 0;
  for (int n = 21; n <= 31; n++)
    sum += tak(n, 20, 10);
  printf("sum:int32 => %d\n", sum);
}
