// The twin of tally.kib.
#include <stdio.h>
#include <stdlib.h>

struct entry {
  long key, count;
  struct entry* next;
};

static long visit(struct entry** buckets, long size, long key) {
  long slot = key % size;
  for (struct entry* entry = buckets[slot]; entry; entry = entry->next)
    if (entry->key == key)
      return ++entry->count;
  struct entry* entry = malloc(sizeof *entry);
  *entry = (struct entry){key, 1, buckets[slot]};
  buckets[slot] = entry;
  return 1;
}

static void release(struct entry** buckets, long size) {
  for (long slot = 0; slot < size; slot++)
    while (buckets[slot]) {
      struct entry* entry = buckets[slot];
      buckets[slot] = entry->next;
      free(entry);
    }
  free(buckets);
}

static const long moves[] = {1, -1, 100003, -100003};
static long seed = 1;

static long most_visits(long steps) {
  long size = steps / 8 + 1, place = 100003 * steps, most = 0;
  struct entry** buckets = calloc(size, sizeof *buckets);
  for (; steps > 0; steps--) {
    seed = seed * 48271 % 2147483647;
    place += moves[seed % 4];
    long visits = visit(buckets, size, place);
    if (visits > most)
      most = visits;
  }
  release(buckets, size);
  return most;
}

int main(void) {
  long total = 0;
  for (long walk = 0; walk < 600; walk++)
    total += most_visits(40000 + walk);
  printf("%ld\n", total);
}
