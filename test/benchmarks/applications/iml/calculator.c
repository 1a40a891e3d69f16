// The twin of calculator.iml.
#include <ctype.h>
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>

enum { LINES = 240000, MODULUS = 1000003, NUMBER = -1 };

static uint64_t seed = 314, token_value;
static int depth, digits_left, character = ' ', token, tokens, zero_divisors;
static bool wants_operand = true;

static int draw(int limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}

static int type_digit(void) { return '0' + draw(10); }

static int type_operand(void) {
  int choice = draw(10);
  if (choice < 2 && depth < 8) {
    depth++;
    return '(';
  }
  if (choice == 2)
    return '-';
  if (choice == 3)
    return ' ';
  digits_left = draw(4);
  wants_operand = false;
  return type_digit();
}

static int type_operator(void) {
  int choice = draw(20);
  if (choice < 6 && depth > 0) {
    depth--;
    return ')';
  }
  wants_operand = true;
  return choice < 3 ? '\n' : choice < 11 ? '+' : choice < 14 ? '-' : choice < 19 ? '*' : '/';
}

static void next_character(void) {
  if (digits_left > 0) {
    digits_left--;
    character = type_digit();
  } else {
    character = wants_operand ? type_operand() : type_operator();
  }
}

static void next_token(void) {
  while (character == ' ')
    next_character();
  if (isdigit(character)) {
    token = NUMBER;
    for (token_value = 0; isdigit(character); next_character())
      token_value = token_value * 10 + (character - '0');
  } else {
    token = character;
    next_character();
  }
  tokens++;
}

static uint64_t inverse(uint64_t x) {
  uint64_t result = 1;
  for (unsigned exponent = MODULUS - 2; exponent; exponent >>= 1) {
    if (exponent & 1)
      result = result * x % MODULUS;
    x = x * x % MODULUS;
  }
  return result;
}

static uint64_t sum(void);

static uint64_t factor(void) {
  if (token == '-') {
    next_token();
    return (MODULUS - factor()) % MODULUS;
  }
  uint64_t value = token_value;
  if (token == '(') {
    next_token();
    value = sum();
  }
  next_token();
  return value;
}

static uint64_t product(void) {
  uint64_t value = factor();
  while (token == '*' || token == '/') {
    int op = token;
    next_token();
    uint64_t right = factor();
    if (op == '/') {
      zero_divisors += right == 0;
      right = inverse(right);
    }
    value = value * right % MODULUS;
  }
  return value;
}

static uint64_t sum(void) {
  uint64_t value = product();
  while (token == '+' || token == '-') {
    int op = token;
    next_token();
    uint64_t right = product();
    value = (op == '+' ? value + right : value + MODULUS - right) % MODULUS;
  }
  return value;
}

int main(void) {
  uint64_t checksum = 0;
  for (int line = 0; line < LINES; line++) {
    next_token();
    checksum = (checksum * 31 + sum()) % 1000000007;
  }
  printf("tokens:int32 => %d\nzeroDivisors:int32 => %d\n", tokens, zero_divisors);
  printf("checksum:int64 => %" PRIu64 "\n", checksum);
}
