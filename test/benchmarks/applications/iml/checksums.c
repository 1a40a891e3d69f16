// The twin of checksums.iml.
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>

enum { MESSAGES = 280000 };

struct sums {
  uint8_t sum;
  uint16_t bsd, fletcher;
  uint32_t adler, djb;
};

static uint64_t seed = 99, digest;
static int damaged, missed_by_sum, missed_by_bsd, missed_by_fletcher, missed_by_adler,
    missed_by_djb;

static int draw(int limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}

static uint16_t rotate_right(uint16_t word) { return word >> 1 | word << 15; }

static uint16_t add_fletcher(uint16_t sums, uint8_t byte) {
  unsigned low = ((sums & 0xff) + byte) % 255;
  unsigned high = ((sums >> 8) + low) % 255;
  return high << 8 | low;
}

static uint32_t add_adler(uint32_t sums, uint8_t byte) {
  uint32_t low = ((sums & 0xffff) + byte) % 65521;
  uint32_t high = ((sums >> 16) + low) % 65521;
  return high << 16 | low;
}

static void feed(struct sums* sums, uint8_t byte) {
  sums->sum += byte;
  sums->bsd = rotate_right(sums->bsd) + byte;
  sums->fletcher = add_fletcher(sums->fletcher, byte);
  sums->adler = add_adler(sums->adler, byte);
  sums->djb = sums->djb * 33 + byte;
}

static void transmit(uint8_t* first, uint8_t* second) {
  uint8_t kept = *first;
  switch (draw(100)) {
  case 0:
    *first = *second;
    *second = kept;
    break;
  case 1: *first = draw(256); break;
  case 2: *second = ~*second; break;
  }
}

static void send_message(int pairs) {
  struct sums sent = {.adler = 1, .djb = 5381}, received = sent;
  bool intact = true;
  for (; pairs > 0; pairs--) {
    uint8_t a = draw(256), b = draw(256);
    feed(&sent, a);
    feed(&sent, b);
    uint8_t got_a = a, got_b = b;
    transmit(&got_a, &got_b);
    feed(&received, got_a);
    feed(&received, got_b);
    intact = intact && a == got_a && b == got_b;
  }
  if (!intact) {
    damaged++;
    missed_by_sum += sent.sum == received.sum;
    missed_by_bsd += sent.bsd == received.bsd;
    missed_by_fletcher += sent.fletcher == received.fletcher;
    missed_by_adler += sent.adler == received.adler;
    missed_by_djb += sent.djb == received.djb;
  }
  digest = (digest * 31 + sent.sum + sent.bsd + sent.fletcher + sent.adler + sent.djb) % 1000000007;
}

int main(void) {
  for (int round = 0; round < MESSAGES; round++)
    send_message(16 + round % 64);
  printf("damaged:int32 => %d\nmissedBySum:int32 => %d\n", damaged, missed_by_sum);
  printf("missedByBsd:int32 => %d\n", missed_by_bsd);
  printf("missedByFletcher:int32 => %d\n", missed_by_fletcher);
  printf("missedByAdler:int32 => %d\nmissedByDjb:int32 => %d\n", missed_by_adler, missed_by_djb);
  printf("digest:int64 => %" PRIu64 "\n", digest);
}
