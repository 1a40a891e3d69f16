// The twin of concordance.jt.
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WORDS = 1200000, QUERIES = 240000 };

struct word {
  char* spelling;
  int count;
  struct word* next;
};

struct table {
  struct word** buckets;
  int capacity, size;
};

static uint32_t state = 1230;

static int below(int limit) {
  state = state * 1664525 + 1013904223;
  return abs((int32_t)state / 256) % limit;
}

static unsigned hash(const char* text) {
  unsigned h = 0;
  while (*text)
    h = (h * 31 + *text++) % 16777213;
  return h;
}

static void link_word(struct table* table, struct word* word) {
  struct word** bucket = &table->buckets[hash(word->spelling) % table->capacity];
  word->next = *bucket;
  *bucket = word;
}

static struct word** all_words(const struct table* table) {
  struct word** all = malloc(table->size * sizeof *all);
  int found = 0;
  for (int i = 0; i < table->capacity; i++)
    for (struct word* word = table->buckets[i]; word; word = word->next)
      all[found++] = word;
  return all;
}

static void grow(struct table* table) {
  struct word** all = all_words(table);
  free(table->buckets);
  table->capacity = 2 * table->capacity + 1;
  table->buckets = calloc(table->capacity, sizeof *table->buckets);
  for (int i = 0; i < table->size; i++)
    link_word(table, all[i]);
  free(all);
}

static void add(struct table* table, const char* spelling) {
  struct word* word = table->buckets[hash(spelling) % table->capacity];
  while (word && strcmp(word->spelling, spelling) != 0)
    word = word->next;
  if (!word) {
    if (table->size == table->capacity)
      grow(table);
    word = calloc(1, sizeof *word);
    word->spelling = strdup(spelling);
    link_word(table, word);
    table->size++;
  }
  word->count++;
}

static void make_word(char* word, int syllables) {
  for (int i = 0; i < syllables; i++) {
    *word++ = "tnsrldm"[below(7)];
    *word++ = "eaoiu"[below(5)];
  }
  *word = '\0';
}

static bool by_spelling(const struct word* a, const struct word* b) {
  return strcmp(a->spelling, b->spelling) < 0;
}

static bool by_frequency(const struct word* a, const struct word* b) { return a->count > b->count; }

static void sort(struct word** words, struct word** spare, int low, int high,
                 bool (*before)(const struct word*, const struct word*)) {
  if (high - low < 2)
    return;
  int middle = (low + high) / 2;
  sort(words, spare, low, middle, before);
  sort(words, spare, middle, high, before);
  for (int i = low, left = low, right = middle; i < high; i++) {
    if (left == middle || (right < high && before(words[right], words[left])))
      spare[i] = words[right++];
    else
      spare[i] = words[left++];
  }
  memcpy(words + low, spare + low, (high - low) * sizeof *words);
}

static int rank(struct word** words, int size, const char* text) {
  int low = 0, high = size;
  while (low < high) {
    int middle = (low + high) / 2;
    if (strcmp(words[middle]->spelling, text) < 0)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

int main(void) {
  struct table table = {calloc(31, sizeof(struct word*)), 31, 0};
  char text[16];
  for (int i = 0; i < WORDS; i++) {
    make_word(text, 1 + below(1 + below(4)));
    add(&table, text);
  }

  struct word **words = all_words(&table), **spare = malloc(table.size * sizeof *spare);
  sort(words, spare, 0, table.size, by_spelling);
  int completions = 0;
  for (int i = 0; i < QUERIES; i++) {
    make_word(text, 2 + below(2));
    int first = rank(words, table.size, text);
    completions += rank(words, table.size, strcat(text, "~")) - first;
  }

  sort(words, spare, 0, table.size, by_frequency);
  uint32_t checksum = 0;
  for (int i = 0; i < table.size; i++)
    checksum = checksum * 31 + hash(words[i]->spelling) + words[i]->count;
  printf("different words: %d\n", table.size);
  printf("most frequent: %s %d\n", words[0]->spelling, words[0]->count);
  printf("completions: %d\nchecksum: %d\n", completions, (int32_t)checksum);
}
