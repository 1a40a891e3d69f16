// The twin of routes.jt.
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIDE = 200, JOURNEYS = 110 };

struct road {
  int to, minutes;
  struct road* next;
};

struct crossing {
  struct road* roads;
  int distance, previous;
};

struct entry {
  int crossing, distance;
};

struct queue {
  struct entry* entries;
  int size, capacity;
};

static uint32_t state = 1959;

static int below(int limit) {
  state = state * 1664525 + 1013904223;
  return abs((int32_t)state / 256) % limit;
}

static bool before(const struct queue* queue, int i, int j) {
  return queue->entries[i].distance < queue->entries[j].distance;
}

static void exchange(struct queue* queue, int i, int j) {
  struct entry kept = queue->entries[i];
  queue->entries[i] = queue->entries[j];
  queue->entries[j] = kept;
}

static void push(struct queue* queue, int crossing, int distance) {
  if (queue->size == queue->capacity) {
    queue->capacity *= 2;
    queue->entries = realloc(queue->entries, queue->capacity * sizeof *queue->entries);
  }
  int i = queue->size++;
  queue->entries[i] = (struct entry){crossing, distance};
  for (; i > 0 && before(queue, i, (i - 1) / 2); i = (i - 1) / 2)
    exchange(queue, i, (i - 1) / 2);
}

static struct entry pop(struct queue* queue) {
  struct entry top = queue->entries[0];
  queue->entries[0] = queue->entries[--queue->size];
  for (int i = 0, child; (child = 2 * i + 1) < queue->size; i = child) {
    if (child + 1 < queue->size && before(queue, child + 1, child))
      child++;
    if (!before(queue, child, i))
      break;
    exchange(queue, i, child);
  }
  return top;
}

static void add_road(struct crossing* town, int from, int to, int minutes) {
  struct road* road = malloc(sizeof *road);
  *road = (struct road){to, minutes, town[from].roads};
  town[from].roads = road;
}

static void connect(struct crossing* town, int a, int b, int minutes) {
  add_road(town, a, b, minutes);
  add_road(town, b, a, minutes);
}

static struct crossing* build_town(int side) {
  struct crossing* town = calloc(side * side, sizeof *town);
  for (int y = 0; y < side; y++)
    for (int x = 0; x < side; x++) {
      int here = y * side + x;
      if (x + 1 < side)
        connect(town, here, here + 1, 1 + below(19));
      if (y + 1 < side)
        connect(town, here, here + side, 1 + below(19));
    }
  for (int i = 0; i < side / 4; i++) {
    int a = below(side * side), b = below(side * side);
    connect(town, a, b, 100 + below(100));
  }
  return town;
}

static int travel(struct crossing* town, int size, int start, int goal) {
  for (int i = 0; i < size; i++) {
    town[i].distance = INT_MAX;
    town[i].previous = -1;
  }
  struct queue queue = {malloc(16 * sizeof(struct entry)), 0, 16};
  town[start].distance = 0;
  push(&queue, start, 0);
  int result = -1;
  while (queue.size > 0) {
    struct entry nearest = pop(&queue);
    if (nearest.crossing == goal) {
      result = nearest.distance;
      break;
    }
    if (nearest.distance > town[nearest.crossing].distance)
      continue;
    for (struct road* road = town[nearest.crossing].roads; road; road = road->next) {
      int distance = nearest.distance + road->minutes;
      if (distance < town[road->to].distance) {
        town[road->to].distance = distance;
        town[road->to].previous = nearest.crossing;
        push(&queue, road->to, distance);
      }
    }
  }
  free(queue.entries);
  return result;
}

static int roads_taken(const struct crossing* town, int goal) {
  int count = 0;
  for (int at = goal; town[at].previous >= 0; at = town[at].previous)
    count++;
  return count;
}

int main(void) {
  struct crossing* town = build_town(SIDE);
  int minutes = 0, roads = 0;
  for (int journey = 0; journey < JOURNEYS; journey++) {
    int start = below(SIDE * SIDE), goal = below(SIDE * SIDE);
    minutes += travel(town, SIDE * SIDE, start, goal);
    roads += roads_taken(town, goal);
  }
  printf("minutes: %d\nroads: %d\n", minutes, roads);
}
