// The twin of knights.iml.
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { ROWS = 5, COLUMNS = 6, HOLES = 6, BOARDS = 160 };

static uint64_t seed = 7, positions;
static int start_row, start_column, longest, tours, closed;

static int draw(int limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}

static bool contains(uint64_t set, int element) { return set >> element & 1; }

static uint64_t with(uint64_t set, int element) { return set | UINT64_C(1) << element; }

static int square(int row, int column) { return row * COLUMNS + column; }

static bool on_board(int row, int column) {
  return row >= 0 && row < ROWS && column >= 0 && column < COLUMNS;
}

static bool reaches_start(int row, int column) {
  return abs((row - start_row) * (column - start_column)) == 2;
}

static void explore(uint64_t taken, int row, int column, int length);

static void jump(uint64_t taken, int row, int column, int length) {
  if (on_board(row, column) && !contains(taken, square(row, column)))
    explore(with(taken, square(row, column)), row, column, length + 1);
}

static void explore(uint64_t taken, int row, int column, int length) {
  positions++;
  if (length > longest)
    longest = length;
  if (length == ROWS * COLUMNS - HOLES) {
    tours++;
    closed += reaches_start(row, column);
    return;
  }
  jump(taken, row - 2, column - 1, length);
  jump(taken, row - 2, column + 1, length);
  jump(taken, row - 1, column - 2, length);
  jump(taken, row - 1, column + 2, length);
  jump(taken, row + 1, column - 2, length);
  jump(taken, row + 1, column + 2, length);
  jump(taken, row + 2, column - 1, length);
  jump(taken, row + 2, column + 1, length);
}

static int draw_free_square(uint64_t taken) {
  int index;
  do
    index = draw(ROWS * COLUMNS);
  while (contains(taken, index));
  return index;
}

static void solve_random_board(void) {
  uint64_t taken = 0;
  for (int made = 0; made < HOLES; made++)
    taken = with(taken, draw_free_square(taken));
  int index = draw_free_square(taken);
  start_row = index / COLUMNS;
  start_column = index % COLUMNS;
  longest = 0;
  jump(taken, start_row, start_column, 0);
}

int main(void) {
  uint64_t checksum = 0;
  for (int round = 0; round < BOARDS; round++) {
    solve_random_board();
    checksum = (checksum * 31 + longest) % 1000000007;
  }
  printf("tours:int32 => %d\nclosed:int32 => %d\n", tours, closed);
  printf("positions:int64 => %" PRIu64 "\nchecksum:int64 => %" PRIu64 "\n", positions, checksum);
}
