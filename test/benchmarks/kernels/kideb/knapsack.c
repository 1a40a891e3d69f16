// Dynamic programming over top-level arrays: the best value for each capacity.
#include <stdio.h>

enum { items = 8000, capacity = 100000 };
static long weights[items], values[items], best[capacity + 1];

static void consider(long item) {
  for (long room = capacity; room >= weights[item]; room--) {
    long with = best[room - weights[item]] + values[item];
    if (with > best[room])
      best[room] = with;
  }
}

int main(void) {
  for (long i = 0; i < items; i++) {
    weights[i] = i * 7919 % 500 + 20;
    values[i] = i * 104729 % 900 + 1;
    consider(i);
  }
  printf("%ld\n", best[capacity]);
}
