// The twin of sorting.jt.
#include <stdio.h>
#include <stdlib.h>

static void sort(int* a, int low, int high) {
  if (low >= high)
    return;
  int pivot = a[low + (high - low) / 2], i = low, j = high;
  while (i <= j) {
    while (a[i] < pivot)
      i++;
    while (a[j] > pivot)
      j--;
    if (i <= j) {
      int held = a[i];
      a[i++] = a[j];
      a[j--] = held;
    }
  }
  sort(a, low, j);
  sort(a, i, high);
}

int main(void) {
  int count = 1000000, seed = 1, checksum = 0;
  int* a = malloc(count * sizeof *a);
  for (int round = 0; round < 6; round++) {
    for (int i = 0; i < count; i++)
      a[i] = seed = (seed * 1021 + 24631) % 2000003;
    sort(a, 0, count - 1);
    for (int i = 0; i < count; i += 1000)
      checksum = (checksum * 31 + a[i]) % 1000003;
  }
  printf("%d\n", checksum);
  free(a);
}
