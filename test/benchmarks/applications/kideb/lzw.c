// The twin of lzw.kib.
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_BITS = 12, MAX_CODES = 1 << MAX_BITS, SLOTS = 2 << MAX_BITS };
enum { FILES = 400, SIZE = 60000 };

struct stream {
  uint8_t* packed;
  uint32_t pending;
  int bytes, pending_bits, codes;
};

struct table {
  uint32_t keys[SLOTS];
  uint16_t codes[SLOTS];
};

struct dictionary {
  uint16_t prefixes[MAX_CODES];
  uint8_t suffixes[MAX_CODES];
};

static uint64_t seed = 1984;

static int draw(int limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}

static void write_prose(uint8_t* text, int size) {
  for (int i = 0; i < size;) {
    int word = draw(1 + draw(200));
    for (int letters = 2 + word % 7; letters > 0 && i < size; letters--)
      text[i++] = 'a' + (word * letters + word / 3) % 26;
    if (i < size)
      text[i++] = ' ';
  }
}

static int width_after(int written) {
  int width = 9;
  while (width < MAX_BITS && 256 + written > 1 << width)
    width++;
  return width;
}

static void write_code(struct stream* out, uint32_t code) {
  out->pending |= code << out->pending_bits;
  out->pending_bits += width_after(out->codes++);
  for (; out->pending_bits >= 8; out->pending_bits -= 8) {
    out->packed[out->bytes++] = out->pending;
    out->pending >>= 8;
  }
}

static int read_code(struct stream* in) {
  int width = width_after(in->codes++);
  for (; in->pending_bits < width; in->pending_bits += 8)
    in->pending |= in->packed[in->bytes++] << in->pending_bits;
  int code = in->pending & ((1 << width) - 1);
  in->pending >>= width;
  in->pending_bits -= width;
  return code;
}

static unsigned slot_of(const struct table* table, uint32_t key) {
  unsigned slot = key * 2654435761u >> 16 & (SLOTS - 1);
  while (table->codes[slot] && table->keys[slot] != key)
    slot = (slot + 1) & (SLOTS - 1);
  return slot;
}

static int compress(const uint8_t* text, int size, uint8_t* packed) {
  struct table table = {0};
  struct stream out = {.packed = packed};
  int next_code = 256, prefix = text[0];
  for (int i = 1; i < size; i++) {
    uint32_t key = prefix << 8 | text[i];
    unsigned slot = slot_of(&table, key);
    if (table.codes[slot]) {
      prefix = table.codes[slot];
      continue;
    }
    write_code(&out, prefix);
    if (next_code < MAX_CODES) {
      table.keys[slot] = key;
      table.codes[slot] = next_code++;
    }
    prefix = text[i];
  }
  write_code(&out, prefix);
  if (out.pending_bits > 0)
    packed[out.bytes++] = out.pending;
  return out.bytes;
}

// Gives the end of the string.
static uint8_t* spell(const struct dictionary* dictionary, int code, uint8_t* out) {
  uint8_t reversed[MAX_CODES];
  int depth = 0;
  for (; code >= 256; code = dictionary->prefixes[code])
    reversed[depth++] = dictionary->suffixes[code];
  *out++ = code;
  while (depth > 0)
    *out++ = reversed[--depth];
  return out;
}

static void expand(uint8_t* packed, uint8_t* text, int size) {
  struct dictionary dictionary;
  struct stream in = {.packed = packed};
  int next_code = 256, previous = read_code(&in);
  uint8_t* out = text;
  *out++ = previous;
  while (out < text + size) {
    int code = read_code(&in);
    const uint8_t* first = out;
    if (code < next_code) {
      out = spell(&dictionary, code, out);
    } else {
      out = spell(&dictionary, previous, out);
      *out++ = *first;
    }
    if (next_code < MAX_CODES) {
      dictionary.prefixes[next_code] = previous;
      dictionary.suffixes[next_code++] = *first;
    }
    previous = code;
  }
}

static int differences(const uint8_t* a, const uint8_t* b, int size) {
  int count = 0;
  for (int i = 0; i < size; i++)
    count += a[i] != b[i];
  return count;
}

static uint32_t digest(uint32_t hash, const uint8_t* bytes, int size) {
  for (int i = 0; i < size; i++)
    hash = hash * 33 + bytes[i];
  return hash;
}

int main(void) {
  uint8_t *original = malloc(SIZE), *packed = malloc(2 * SIZE), *restored = malloc(SIZE);
  long total = 0, errors = 0;
  uint32_t hash = 0;
  for (int file = 0; file < FILES; file++) {
    write_prose(original, SIZE);
    int bytes = compress(original, SIZE, packed);
    expand(packed, restored, SIZE);
    total += bytes;
    errors += differences(original, restored, SIZE);
    hash = digest(hash, packed, bytes);
  }
  printf("%ld\n%ld\n%" PRIu32 "\n", total, errors, hash);
  free(original);
  free(packed);
  free(restored);
}
