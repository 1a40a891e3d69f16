// The twin of alignment.kib.
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { MATCH = 5, TRANSITION = -1, TRANSVERSION = -4, OPEN = 10, EXTEND = 1 };
enum { IMPOSSIBLE = -1000000, LENGTH = 400, WIDTH = 2 * LENGTH + 1, PAIRS = 850 };

static int best[LENGTH + 1][WIDTH], gap_in_a[LENGTH + 1][WIDTH], gap_in_b[LENGTH + 1][WIDTH];
static int matches, mismatches, gaps;
static uint64_t seed = 1982;

static int draw(int limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}

static int max(int a, int b) { return a > b ? a : b; }

static char random_base(void) { return "ACGT"[draw(4)]; }

static char* random_strand(int size) {
  char* strand = malloc(size);
  for (int i = 0; i < size; i++)
    strand[i] = random_base();
  return strand;
}

static int mutate(const char* original, int length, char* copy) {
  int size = 0;
  for (int i = 0; i < length; i++) {
    int fate = draw(100);
    if (fate < 4)
      continue;
    if (fate < 8)
      copy[size++] = random_base();
    copy[size++] = fate < 85 ? original[i] : random_base();
  }
  return size;
}

static bool is_purine(char base) { return base == 'A' || base == 'G'; }

static int similarity(char x, char y) {
  if (x == y)
    return MATCH;
  return is_purine(x) == is_purine(y) ? TRANSITION : TRANSVERSION;
}

static int gap_score(int size) { return size ? -OPEN - (size - 1) * EXTEND : 0; }

static int align(const char* a, int rows, const char* b, int columns) {
  for (int j = 0; j <= columns; j++) {
    best[0][j] = gap_score(j);
    gap_in_b[0][j] = IMPOSSIBLE;
  }
  for (int i = 1; i <= rows; i++) {
    best[i][0] = gap_score(i);
    gap_in_a[i][0] = IMPOSSIBLE;
    for (int j = 1; j <= columns; j++) {
      int left = max(best[i][j - 1] - OPEN, gap_in_a[i][j - 1] - EXTEND);
      int up = max(best[i - 1][j] - OPEN, gap_in_b[i - 1][j] - EXTEND);
      int diagonal = best[i - 1][j - 1] + similarity(a[i - 1], b[j - 1]);
      gap_in_a[i][j] = left;
      gap_in_b[i][j] = up;
      best[i][j] = max(diagonal, max(left, up));
    }
  }
  return best[rows][columns];
}

static void trace_back(const char* a, int i, const char* b, int j) {
  while (i > 0 && j > 0) {
    int score = best[i][j], size = 1;
    if (score == gap_in_a[i][j]) {
      while (best[i][j - size] + gap_score(size) != score)
        size++;
      j -= size;
      gaps++;
    } else if (score == gap_in_b[i][j]) {
      while (best[i - size][j] + gap_score(size) != score)
        size++;
      i -= size;
      gaps++;
    } else if (a[--i] == b[--j]) {
      matches++;
    } else {
      mismatches++;
    }
  }
  if (i + j > 0)
    gaps++;
}

int main(void) {
  long total = 0;
  for (int pair = 0; pair < PAIRS; pair++) {
    char *original = random_strand(LENGTH), copy[2 * LENGTH];
    int size = mutate(original, LENGTH, copy);
    total += align(original, LENGTH, copy, size);
    trace_back(original, LENGTH, copy, size);
    free(original);
  }
  printf("%ld\n%d\n%d\n%d\n", total, matches, mismatches, gaps);
}
