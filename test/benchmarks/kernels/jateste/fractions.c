// The twin of fractions.jt.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct entry {
  char* key;
  int count;
  struct entry* next;
};

struct counter {
  struct entry** buckets;
  int size, different;
};

static int add(struct counter* counter, const char* key) {
  int slot = 0;
  for (const char* c = key; *c; c++)
    slot = (slot * 31 + *c) % counter->size;
  for (struct entry* e = counter->buckets[slot]; e; e = e->next)
    if (strcmp(e->key, key) == 0)
      return ++e->count;
  struct entry* fresh = malloc(sizeof *fresh);
  *fresh = (struct entry){strdup(key), 1, counter->buckets[slot]};
  counter->buckets[slot] = fresh;
  counter->different++;
  return 1;
}

static void decimals(char* text, int numerator, int denominator, int places) {
  for (int i = 0; i < places; i++) {
    numerator *= 10;
    text[i] = '0' + numerator / denominator;
    numerator %= denominator;
  }
  text[places] = '\0';
}

int main(void) {
  for (int places = 3; places <= 5; places++) {
    int size = (int)pow(10, places) + 3, most = 0;
    struct counter seen = {calloc(size, sizeof *seen.buckets), size, 0};
    for (int denominator = 2; denominator < 2900; denominator++)
      for (int numerator = 1; numerator < denominator; numerator++) {
        char text[8];
        decimals(text, numerator, denominator, places);
        int count = add(&seen, text);
        if (count > most)
          most = count;
      }
    printf("%d %d\n", seen.different, most);
  }
}
