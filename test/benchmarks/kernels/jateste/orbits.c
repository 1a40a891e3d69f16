// The twin of orbits.jt.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

struct body {
  double x, y, z, vx, vy, vz, mass;
};

static void step(struct body* bodies, int count, double dt) {
  for (int i = 0; i < count; i++) {
    struct body* a = &bodies[i];
    for (int j = i + 1; j < count; j++) {
      struct body* b = &bodies[j];
      double dx = a->x - b->x, dy = a->y - b->y, dz = a->z - b->z;
      double squared = dx * dx + dy * dy + dz * dz + 0.01;
      double pull = dt / (squared * sqrt(squared));
      a->vx -= dx * b->mass * pull;
      a->vy -= dy * b->mass * pull;
      a->vz -= dz * b->mass * pull;
      b->vx += dx * a->mass * pull;
      b->vy += dy * a->mass * pull;
      b->vz += dz * a->mass * pull;
    }
  }
  for (int i = 0; i < count; i++) {
    bodies[i].x += dt * bodies[i].vx;
    bodies[i].y += dt * bodies[i].vy;
    bodies[i].z += dt * bodies[i].vz;
  }
}

int main(void) {
  int count = 24;
  struct body* bodies = calloc(count, sizeof *bodies);
  for (int i = 0; i < count; i++)
    bodies[i] = (struct body){.x = i % 5, .y = i / 5, .z = i % 3, .mass = 1.0 / (i + 1)};
  for (int n = 0; n < 400000; n++)
    step(bodies, count, 0.001);
  printf("%f\n%f\n", bodies[0].x, bodies[7].vy);
  free(bodies);
}
