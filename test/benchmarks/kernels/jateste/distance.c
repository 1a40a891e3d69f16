// The twin of distance.jt.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char* word(int seed, int size) {
  char* text = calloc(size + 1, 1);
  for (int i = 0; i < size; i++) {
    seed = (seed * 1021 + 24631) % 1000003;
    text[i] = 'a' + seed % 4;
  }
  return text;
}

static int smaller(int a, int b) { return a < b ? a : b; }

static int distance(const char* a, const char* b) {
  int rows = strlen(a), columns = strlen(b);
  int* row = malloc((columns + 1) * sizeof *row);
  for (int j = 0; j <= columns; j++)
    row[j] = j;
  for (int i = 1; i <= rows; i++) {
    int diagonal = row[0];
    row[0] = i;
    for (int j = 1; j <= columns; j++) {
      int best = smaller(diagonal + (a[i - 1] != b[j - 1]), smaller(row[j], row[j - 1]) + 1);
      diagonal = row[j];
      row[j] = best;
    }
  }
  int result = row[columns];
  free(row);
  return result;
}

int main(void) {
  int total = 0;
  for (int i = 0; i < 4000; i++) {
    char *a = word(i, 200 + i % 100), *b = word(i + 5000, 250);
    total += distance(a, b);
    free(a);
    free(b);
  }
  printf("%d\n", total);
}
