// The twin of heat.jt.
#include <stdio.h>
#include <stdlib.h>

static void relax(const double* from, double* to, int width, int height) {
  for (int y = 1; y < height - 1; y++)
    for (int x = 1; x < width - 1; x++) {
      int at = y * width + x;
      to[at] = (from[at - 1] + from[at + 1] + from[at - width] + from[at + width]) * 0.25;
    }
}

int main(void) {
  int width = 200, height = 150;
  double* a = malloc(width * height * sizeof *a);
  double* b = malloc(width * height * sizeof *b);
  for (int i = 0; i < width * height; i++)
    a[i] = b[i] = 1 + 99 * (i < width);
  for (int round = 0; round < 20000; round++) {
    relax(a, b, width, height);
    relax(b, a, width, height);
  }
  printf("%f\n", a[20 * width + 100]);
  free(a);
  free(b);
}
