// Backtracking: counts the ways to place queens.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

struct board {
  long n, found;
  bool *columns, *rising, *falling;
};

static void place(struct board* board, long row) {
  long n = board->n;
  if (row == n) {
    board->found++;
    return;
  }
  for (long column = 0; column < n; column++) {
    if (board->columns[column] || board->rising[row + column] || board->falling[row - column + n])
      continue;
    board->columns[column] = board->rising[row + column] = board->falling[row - column + n] = true;
    place(board, row + 1);
    board->columns[column] = board->rising[row + column] = board->falling[row - column + n] = false;
  }
}

static long solutions(long n) {
  struct board board = {n, 0, calloc(n, 1), calloc(2 * n, 1), calloc(2 * n, 1)};
  place(&board, 0);
  free(board.columns);
  free(board.rising);
  free(board.falling);
  return board.found;
}

int main(void) {
  for (long round = 0; round < 12; round++)
    printf("%ld\n", solutions(8 + round % 6));
}
