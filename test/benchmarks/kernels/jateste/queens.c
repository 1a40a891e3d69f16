// The twin of queens.jt.
#include <stdbool.h>
#include <stdio.h>

static int place(int row, int n, bool* columns, bool* rising, bool* falling) {
  if (row == n)
    return 1;
  int ways = 0;
  for (int c = 0; c < n; c++) {
    if (columns[c] || rising[row + c] || falling[row - c + n])
      continue;
    columns[c] = rising[row + c] = falling[row - c + n] = true;
    ways += place(row + 1, n, columns, rising, falling);
    columns[c] = rising[row + c] = falling[row - c + n] = false;
  }
  return ways;
}

int main(void) {
  for (int round = 0; round < 12; round++) {
    int n = 8 + round % 6;
    bool columns[13] = {0}, rising[26] = {0}, falling[26] = {0};
    printf("%d\n", place(0, n, columns, rising, falling));
  }
}
