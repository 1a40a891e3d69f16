// The twin of matrices.jt.
#include <stdio.h>
#include <stdlib.h>

static double** square(int n) {
  double** m = malloc(n * sizeof *m);
  for (int i = 0; i < n; i++)
    m[i] = calloc(n, sizeof **m);
  return m;
}

static void multiply(double** a, double** b, double** product, int n) {
  for (int i = 0; i < n; i++) {
    for (int j = 0; j < n; j++)
      product[i][j] = 0;
    for (int k = 0; k < n; k++) {
      double scale = a[i][k];
      for (int j = 0; j < n; j++)
        product[i][j] += scale * b[k][j];
    }
  }
}

int main(void) {
  int n = 300;
  double **a = square(n), **b = square(n), **c = square(n);
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++) {
      a[i][j] = (i * 7 + j * 3) % 11;
      b[i][j] = ((i + j * 5) % 13) / (6.0 * n);
    }
  for (int round = 0; round < 40; round++) {
    multiply(a, b, c, n);
    multiply(c, b, a, n);
  }
  printf("%f\n", a[17][42]);
}
