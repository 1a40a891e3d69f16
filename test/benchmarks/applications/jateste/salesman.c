// The twin of salesman.jt.
#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { TRIPS = 10, CITIES = 17, HOME = CITIES - 1 };

struct city {
  int x, y;
};

static int map[CITIES][CITIES], shortest[1 << HOME][HOME];
static uint32_t state = 1930;

static int below(int limit) {
  state = state * 1664525 + 1013904223;
  return abs((int32_t)state / 256) % limit;
}

static bool contains(unsigned set, int city) { return set >> city & 1; }

static unsigned including(unsigned set, int city) { return set | 1u << city; }

static unsigned without(unsigned set, int city) { return set & ~(1u << city); }

static int distance(struct city a, struct city b) {
  int dx = a.x - b.x, dy = a.y - b.y;
  return sqrt(dx * dx + dy * dy) + 0.5;
}

static void random_map(void) {
  struct city cities[CITIES];
  for (int i = 0; i < CITIES; i++) {
    cities[i].x = below(1000);
    cities[i].y = below(1000);
  }
  for (int i = 0; i < CITIES; i++)
    for (int j = 0; j < CITIES; j++)
      map[i][j] = distance(cities[i], cities[j]);
}

static int through(unsigned set, int last, int goal) {
  return shortest[set][last] + map[last][goal];
}

static int best_last(unsigned set, int goal) {
  int best = -1, least = INT_MAX;
  for (int city = 0; city < HOME; city++)
    if (contains(set, city) && through(set, city, goal) < least) {
      best = city;
      least = through(set, city, goal);
    }
  return best;
}

static int cost(unsigned set, int goal) {
  return set ? through(set, best_last(set, goal), goal) : map[HOME][goal];
}

static void best_tour(int* tour) {
  for (unsigned set = 1; set < 1u << HOME; set++)
    for (int city = 0; city < HOME; city++)
      if (contains(set, city))
        shortest[set][city] = cost(without(set, city), city);
  tour[0] = HOME;
  unsigned left = (1u << HOME) - 1;
  for (int i = 1; i < CITIES; i++) {
    tour[i] = best_last(left, tour[i - 1]);
    left = without(left, tour[i]);
  }
}

static void greedy_tour(int* tour) {
  tour[0] = 0;
  unsigned visited = including(0, 0);
  for (int i = 1; i < CITIES; i++) {
    const int* from = map[tour[i - 1]];
    int nearest = -1;
    for (int city = 0; city < CITIES; city++)
      if (!contains(visited, city) && (nearest < 0 || from[city] < from[nearest]))
        nearest = city;
    tour[i] = nearest;
    visited = including(visited, nearest);
  }
}

static int tour_length(const int* tour) {
  int sum = 0;
  for (int i = 0; i < CITIES; i++)
    sum += map[tour[i]][tour[(i + 1) % CITIES]];
  return sum;
}

int main(void) {
  int best = 0, greedy = 0, tour[CITIES];
  for (int trip = 0; trip < TRIPS; trip++) {
    random_map();
    best_tour(tour);
    best += tour_length(tour);
    greedy_tour(tour);
    greedy += tour_length(tour);
  }
  printf("shortest: %d\ngreedy: %d\n", best, greedy);
}
