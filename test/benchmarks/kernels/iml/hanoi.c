// The twin of hanoi.iml.
#include <stdio.h>

static long long moves;

static void move(int discs, int* from, int* to, int* via) {
  if (discs > 0) {
    move(discs - 1, from, via, to);
    --*from;
    ++*to;
    moves++;
    move(discs - 1, via, to, from);
  }
}

int main(void) {
  int left = 28, middle = 0, onTarget = 0;
  move(left, &left, &onTarget, &middle);
  printf("moves:int64 => %lld\nonTarget:int32 => %d\n", moves, onTarget);
}
