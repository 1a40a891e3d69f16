// Calls the library made from geometry.jt:  cc walk.c libgeometry.a -o walk
#include "geometry.h"

#include <stdio.h>

int main(void) {
  struct point middle = midpoint((struct point){0, 0}, (struct point){3, 8});
  printf("halfway is (%g, %g)\n", middle.x, middle.y);
}
