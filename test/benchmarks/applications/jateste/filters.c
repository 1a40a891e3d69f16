// The twin of filters.jt.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { FRAMES = 18 };

struct image {
  int width, height;
  uint8_t* pixels;
};

static uint32_t state = 1968;

static int below(int limit) {
  state = state * 1664525 + 1013904223;
  return abs((int32_t)state / 256) % limit;
}

static int clamp(int x, int low, int high) { return x < low ? low : x > high ? high : x; }

static int get(const struct image* image, int x, int y) {
  return image
      ->pixels[clamp(y, 0, image->height - 1) * image->width + clamp(x, 0, image->width - 1)];
}

static void set(struct image* image, int x, int y, int grey) {
  image->pixels[y * image->width + x] = clamp(grey, 0, 255);
}

static struct image blank(int width, int height) {
  return (struct image){width, height, malloc(width * height)};
}

static struct image photograph(int width, int height) {
  struct image image = blank(width, height);
  int tile = 20 + below(41), radius = height / 3;
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++) {
      int grey = 60 + (x / tile + y / tile) % 2 * 80;
      int dx = x - width / 2, dy = y - height / 2;
      if (dx * dx + dy * dy < radius * radius)
        grey += 70;
      set(&image, x, y, grey + below(31) - 15);
    }
  return image;
}

static int weigh(const struct image* image, int x, int y, const int kernel[3][3]) {
  int sum = 0;
  for (int dy = -1; dy <= 1; dy++)
    for (int dx = -1; dx <= 1; dx++)
      sum += kernel[dy + 1][dx + 1] * get(image, x + dx, y + dy);
  return sum;
}

static struct image convolve(const struct image* image, const int kernel[3][3], int divisor) {
  struct image result = blank(image->width, image->height);
  for (int y = 0; y < image->height; y++)
    for (int x = 0; x < image->width; x++)
      set(&result, x, y, weigh(image, x, y, kernel) / divisor);
  return result;
}

static struct image blur(const struct image* image) {
  static const int kernel[3][3] = {{1, 2, 1}, {2, 4, 2}, {1, 2, 1}};
  return convolve(image, kernel, 16);
}

static struct image sharpen(const struct image* image) {
  static const int kernel[3][3] = {{0, -1, 0}, {-1, 5, -1}, {0, -1, 0}};
  return convolve(image, kernel, 1);
}

static struct image gradient(const struct image* image) {
  static const int across[3][3] = {{-1, 0, 1}, {-2, 0, 2}, {-1, 0, 1}};
  static const int down[3][3] = {{-1, -2, -1}, {0, 0, 0}, {1, 2, 1}};
  struct image result = blank(image->width, image->height);
  for (int y = 0; y < image->height; y++)
    for (int x = 0; x < image->width; x++)
      set(&result, x, y, (abs(weigh(image, x, y, across)) + abs(weigh(image, x, y, down))) / 2);
  return result;
}

static int percentile(const struct image* image, int percent) {
  int histogram[256] = {0}, size = image->width * image->height;
  for (int i = 0; i < size; i++)
    histogram[image->pixels[i]]++;
  int grey = 0;
  for (int seen = histogram[0]; seen * 100 < percent * size; seen += histogram[grey])
    grey++;
  return grey;
}

int main(void) {
  int edges = 0;
  uint32_t checksum = 0;
  for (int frame = 0; frame < FRAMES; frame++) {
    struct image noisy = photograph(640, 480), soft = blur(&noisy), sharp = sharpen(&soft);
    struct image slopes = gradient(&sharp);
    int threshold = percentile(&slopes, 90);
    for (int y = 0; y < slopes.height; y++)
      for (int x = 0; x < slopes.width; x++) {
        edges += get(&slopes, x, y) > threshold;
        checksum = checksum * 31 + get(&slopes, x, y);
      }
    free(noisy.pixels);
    free(soft.pixels);
    free(sharp.pixels);
    free(slopes.pixels);
  }
  printf("edge pixels: %d\nchecksum: %d\n", edges, (int32_t)checksum);
}
