// Multiplies matrices whose rows are blocks on the heap.
#include <stdio.h>
#include <stdlib.h>

static long** matrix(long n) {
  long** rows = malloc(n * sizeof *rows);
  for (long i = 0; i < n; i++)
    rows[i] = calloc(n, sizeof **rows);
  return rows;
}

static void release(long** rows, long n) {
  for (long i = 0; i < n; i++)
    free(rows[i]);
  free(rows);
}

static long** product(long** a, long** b, long n) {
  long** c = matrix(n);
  for (long i = 0; i < n; i++)
    for (long j = 0; j < n; j++) {
      long sum = 0;
      for (long k = 0; k < n; k++)
        sum += a[i][k] * b[k][j];
      c[i][j] = sum % 10007;
    }
  return c;
}

int main(void) {
  long n = 200;
  long** base = matrix(n);
  for (long i = 0; i < n * n; i++)
    base[i / n][i % n] = i * i % 101;
  long** result = base;
  for (int round = 0; round < 160; round++) {
    long** next = product(result, base, n);
    if (result != base)
      release(result, n);
    result = next;
  }
  long total = 0;
  for (long i = 0; i < n; i++)
    for (long j = 0; j < n; j++)
      total += result[i][j];
  printf("%ld\n", total);
}
