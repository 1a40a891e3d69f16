// The twin of rays.jt.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
  double x, y, z;
} Vector;
typedef struct {
  Vector centre;
  double radius;
} Sphere;

static Vector minus(Vector a, Vector b) { return (Vector){a.x - b.x, a.y - b.y, a.z - b.z}; }
static Vector scaled(Vector a, double k) { return (Vector){a.x * k, a.y * k, a.z * k}; }
static double dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static Vector unit(Vector a) { return scaled(a, 1 / sqrt(dot(a, a))); }

static double distance(Sphere s, Vector ray) {
  double along = dot(s.centre, ray);
  double reach = along * along - dot(s.centre, s.centre) + s.radius * s.radius;
  return reach < 0 ? -1 : along - sqrt(reach);
}

static double brightness(const Sphere* scene, int count, Vector ray) {
  double nearest = 1000, light = 0;
  for (int i = 0; i < count; i++) {
    double d = distance(scene[i], ray);
    if (d > 0 && d < nearest) {
      nearest = d;
      light = -dot(unit(minus(scaled(ray, d), scene[i].centre)), ray);
    }
  }
  return light;
}

int main(void) {
  int count = 20;
  Sphere* scene = malloc(count * sizeof *scene);
  for (int i = 0; i < count; i++)
    scene[i] = (Sphere){{i % 5 * 2 - 4, i / 5 * 2 - 3, 10 + i % 3}, 0.8};
  double total = 0;
  for (int y = 0; y < 4000; y++)
    for (int x = 0; x < 4000; x++)
      total += brightness(scene, count, unit((Vector){x - 2000, y - 2000, 4000}));
  printf("%f\n", total);
  free(scene);
}
