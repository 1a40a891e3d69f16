// The twin of sudoku.kib.
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { PUZZLES = 100 };

static int grid[81];
static unsigned in_row[9], in_column[9], in_box[9];
static long guesses;
static uint64_t seed = 1979;

static int draw(int limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}

static void shuffle(int* order, int size) {
  for (int i = 0; i < size; i++) {
    order[i] = i;
    int j = draw(i + 1);
    order[i] = order[j];
    order[j] = i;
  }
}

static bool has(unsigned set, int digit) { return set >> digit & 1; }
static int row_of(int cell) { return cell / 9; }
static int column_of(int cell) { return cell % 9; }
static int box_of(int cell) { return row_of(cell) / 3 * 3 + column_of(cell) / 3; }

static bool allowed(int cell, int digit) {
  return !has(in_row[row_of(cell)], digit) && !has(in_column[column_of(cell)], digit) &&
         !has(in_box[box_of(cell)], digit);
}

static void place(int cell, int digit) {
  grid[cell] = digit;
  in_row[row_of(cell)] |= 1u << digit;
  in_column[column_of(cell)] |= 1u << digit;
  in_box[box_of(cell)] |= 1u << digit;
}

static int erase(int cell) {
  int digit = grid[cell];
  grid[cell] = 0;
  in_row[row_of(cell)] &= ~(1u << digit);
  in_column[column_of(cell)] &= ~(1u << digit);
  in_box[box_of(cell)] &= ~(1u << digit);
  return digit;
}

static int choices(int cell) {
  int count = 0;
  for (int digit = 1; digit <= 9; digit++)
    count += allowed(cell, digit);
  return count;
}

static int tightest_cell(void) {
  int best = -1, fewest = 10;
  for (int cell = 0; cell < 81 && fewest > 1; cell++) {
    if (grid[cell])
      continue;
    int count = choices(cell);
    if (count < fewest) {
      best = cell;
      fewest = count;
    }
  }
  return best;
}

static int solutions(int limit) {
  int cell = tightest_cell();
  if (cell < 0)
    return 1;
  int found = 0;
  for (int digit = 1; digit <= 9 && found < limit; digit++) {
    if (!allowed(cell, digit))
      continue;
    guesses++;
    place(cell, digit);
    found += solutions(limit - found);
    erase(cell);
  }
  return found;
}

static bool fill_from(int cell) {
  if (cell == 81)
    return true;
  int order[9];
  shuffle(order, 9);
  for (int i = 0; i < 9; i++) {
    if (!allowed(cell, order[i] + 1))
      continue;
    place(cell, order[i] + 1);
    if (fill_from(cell + 1))
      return true;
    erase(cell);
  }
  return false;
}

static int set_puzzle(void) {
  memset(grid, 0, sizeof grid);
  memset(in_row, 0, sizeof in_row);
  memset(in_column, 0, sizeof in_column);
  memset(in_box, 0, sizeof in_box);
  fill_from(0);
  int order[81], clues = 0;
  shuffle(order, 81);
  for (int i = 0; i < 81; i++) {
    int digit = erase(order[i]);
    if (solutions(2) > 1) {
      place(order[i], digit);
      clues++;
    }
  }
  return clues;
}

int main(void) {
  long clues = 0, checksum = 0;
  for (int puzzle = 0; puzzle < PUZZLES; puzzle++) {
    clues += set_puzzle();
    for (int cell = 0; cell < 81; cell++)
      checksum = (checksum * 10 + grid[cell]) % 1000000007;
  }
  printf("%ld\n%ld\n%ld\n", clues, guesses, checksum);
}
