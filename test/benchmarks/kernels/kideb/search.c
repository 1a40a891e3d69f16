// The twin of search.kib.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static long seed = 1;

static char* spell(long length) {
  char* text = malloc(length);
  for (long i = 0; i < length; i++) {
    seed = seed * 48271 % 2147483647;
    text[i] = "acgt"[seed % 4];
  }
  return text;
}

static bool matches(const char* pattern, long length, const char* text) {
  for (long i = 0; i < length; i++)
    if (text[i] != pattern[i])
      return false;
  return true;
}

static long occurrences(const char* pattern, long length, const char* text, long size) {
  long count = 0;
  for (long start = 0; start + length <= size; start++)
    if (matches(pattern, length, text + start))
      count++;
  return count;
}

int main(void) {
  long size = 100000, total = 0;
  char* text = spell(size);
  for (long round = 0; round < 1500; round++) {
    long length = 3 + round % 6;
    char* pattern = spell(length);
    total += occurrences(pattern, length, text, size);
    free(pattern);
  }
  printf("%ld\n", total);
  free(text);
}
