// The operations on integers of up to 1,024 bits that are too long to emit in line. They allocate
// nothing and do without GMP, which a program of fixed-size integers should not need.
#include "runtime/abi/functions.h"
#include "runtime/io/input.h"
#include "runtime/io/output.h"
#include "runtime/numbers/arithmetic_errors.h"
#include "runtime/text/strings.h"

#include <algorithm>
#include <bit>
#include <cstdio>

namespace tutti::runtime {
namespace {

using DoubleLimb = unsigned __int128;

constexpr int mostLimbs = 16;
constexpr int limbBits = 64;

bool isNegative(Wide value) { return static_cast<int64_t>(value.limbs[value.count - 1]) < 0; }

/// Copies `count` limbs, negated in two's complement if `negates`.
void copyLimbs(const uint64_t* from, int count, uint64_t* to, bool negates) {
  bool carry = true;
  for (int i = 0; i < count; ++i) {
    to[i] = negates ? ~from[i] + carry : from[i];
    carry &= to[i] == 0;
  }
}

/// Whether the value is its first limb, as most factors and divisors are.
bool isOneLimb(Wide value) {
  uint64_t higher = 0;
  for (int i = 1; i < value.count; ++i)
    higher |= value.limbs[i];
  return higher == 0;
}

/// Returns the carry out of the last limb.
uint64_t multiplyLimbs(uint64_t* product, const uint64_t* limbs, int count, uint64_t factor,
                       uint64_t carry) {
  for (int i = 0; i < count; ++i) {
    DoubleLimb sum = DoubleLimb{limbs[i]} * factor + carry;
    product[i] = static_cast<uint64_t>(sum);
    carry = sum >> limbBits;
  }
  return carry;
}

/// Returns the remainder.
uint64_t divideLimbs(uint64_t* quotient, const uint64_t* limbs, int count, uint64_t divisor) {
  for (; count > 0 && limbs[count - 1] == 0; --count)
    quotient[count - 1] = 0;
  uint64_t remainder = 0;
  for (int i = count - 1; i >= 0; --i) {
    DoubleLimb part = DoubleLimb{remainder} << limbBits | limbs[i];
    quotient[i] = static_cast<uint64_t>(part / divisor);
    remainder = static_cast<uint64_t>(part) - quotient[i] * divisor;
  }
  return remainder;
}

uint64_t remainderOfLimbs(const uint64_t* limbs, int count, uint64_t divisor) {
  while (count > 2 && limbs[count - 1] == 0)
    --count;
  // The first step takes two limbs, which are all that a product of two words has.
  uint64_t remainder = limbs[count - 1];
  for (int i = count - 2; i >= 0; --i)
    remainder = static_cast<uint64_t>((DoubleLimb{remainder} << limbBits | limbs[i]) % divisor);
  return remainder;
}

/// An unsigned number with room for a product. The work is proportional to the limbs in use.
struct Magnitude {
  uint64_t limbs[2 * mostLimbs];
  int used = 0;

  Magnitude() = default;
  explicit Magnitude(Wide value) : used(value.count) {
    copyLimbs(value.limbs, value.count, limbs, isNegative(value));
    trim();
  }

  void trim() {
    while (used > 0 && limbs[used - 1] == 0)
      --used;
  }

  /// Wraps if need be, and returns whether it did.
  bool storeIn(Wide result, bool negates) const {
    for (int i = 0; i < result.count; ++i)
      result.limbs[i] = i < used ? limbs[i] : 0;
    if (negates)
      copyLimbs(result.limbs, result.count, result.limbs, true);
    return used > result.count || (used != 0 && isNegative(result) != negates);
  }

  void multiplyAndAdd(uint64_t factor, uint64_t carry) {
    limbs[used] = multiplyLimbs(limbs, limbs, used, factor, carry);
    ++used;
    trim();
  }

  /// Returns the remainder.
  uint64_t divideBy(uint64_t divisor) {
    uint64_t remainder = divideLimbs(limbs, limbs, used, divisor);
    trim();
    return remainder;
  }
};

/// Subtracts `factor` times `divisor` from the one more limbs at `window`. Returns the borrow.
bool subtractMultiple(uint64_t* window, const Magnitude& divisor, uint64_t factor) {
  uint64_t owed = 0;
  for (int i = 0; i < divisor.used; ++i) {
    DoubleLimb part = DoubleLimb{divisor.limbs[i]} * factor + owed;
    owed = static_cast<uint64_t>(part >> limbBits) +
           __builtin_sub_overflow(window[i], static_cast<uint64_t>(part), &window[i]);
  }
  return __builtin_sub_overflow(window[divisor.used], owed, &window[divisor.used]);
}

/// Adds `divisor` back. Returns the carry.
bool addBack(uint64_t* window, const Magnitude& divisor) {
  DoubleLimb sum = 0;
  for (int i = 0; i <= divisor.used; ++i) {
    sum = (sum >> limbBits) + window[i] + (i < divisor.used ? divisor.limbs[i] : 0);
    window[i] = static_cast<uint64_t>(sum);
  }
  return sum >> limbBits != 0;
}

/// Long division, after Knuth's Algorithm D. Leaves the remainder in `rest`.
Magnitude divide(Magnitude& rest, Magnitude divisor) {
  Magnitude quotient;
  if (rest.used < divisor.used)
    return quotient;
  if (divisor.used == 1) {
    quotient = rest;
    rest.limbs[0] = quotient.divideBy(divisor.limbs[0]);
    rest.used = rest.limbs[0] != 0;
    return quotient;
  }
  // With the divisor's top bit set, each guess below is at most two too large.
  uint64_t scale = uint64_t{1} << std::countl_zero(divisor.limbs[divisor.used - 1]);
  quotient.used = rest.used - divisor.used + 1;
  rest.multiplyAndAdd(scale, 0);
  divisor.multiplyAndAdd(scale, 0);
  for (int position = quotient.used - 1; position >= 0; --position) {
    uint64_t* window = rest.limbs + position;
    DoubleLimb top = DoubleLimb{window[divisor.used]} << limbBits | window[divisor.used - 1];
    auto guess = static_cast<uint64_t>(
        std::min<DoubleLimb>(top / divisor.limbs[divisor.used - 1], UINT64_MAX));
    for (bool isTooLarge = subtractMultiple(window, divisor, guess); isTooLarge; --guess)
      isTooLarge = !addBack(window, divisor);
    quotient.limbs[position] = guess;
  }
  rest.trim();
  rest.divideBy(scale);
  quotient.trim();
  return quotient;
}

class WideText {
public:
  explicit WideText(Wide value) : start_(std::end(characters_) - 1) {
    constexpr uint64_t largestPowerOfTen = 10'000'000'000'000'000'000U;
    *start_ = '\0';
    Magnitude rest(value);
    do {
      uint64_t group = rest.divideBy(largestPowerOfTen);
      for (int digit = 0; digit == 0 || (rest.used != 0 ? digit < 19 : group != 0);
           ++digit, group /= 10)
        *--start_ = static_cast<char>('0' + group % 10);
    } while (rest.used != 0);
    if (isNegative(value))
      *--start_ = '-';
  }

  const char* cString() const { return start_; }

private:
  char characters_[20 * mostLimbs];
  char* start_;
};

} // namespace

uint8_t tutti_wide_multiply(Wide product, Wide left, Wide right) {
  if (isOneLimb(left))
    std::swap(left, right);
  if (!isNegative(left) && isOneLimb(right))
    return multiplyLimbs(product.limbs, left.limbs, left.count, right.limbs[0], 0) != 0 ||
           isNegative(product);
  Magnitude a(left);
  Magnitude b(right);
  Magnitude result;
  std::fill_n(result.limbs, a.used, 0);
  for (int j = 0; j < b.used; ++j) {
    DoubleLimb sum = 0;
    for (int i = 0; i < a.used; ++i) {
      sum = (sum >> limbBits) + DoubleLimb{a.limbs[i]} * b.limbs[j] + result.limbs[i + j];
      result.limbs[i + j] = static_cast<uint64_t>(sum);
    }
    result.limbs[a.used + j] = sum >> limbBits;
  }
  result.used = a.used + b.used;
  result.trim();
  return result.storeIn(product, isNegative(left) != isNegative(right));
}

void tutti_wide_quotient(Wide quotient, Wide dividend, Wide divisor) {
  if (!isNegative(dividend) && isOneLimb(divisor)) {
    divideLimbs(quotient.limbs, dividend.limbs, dividend.count, divisor.limbs[0]);
    return;
  }
  Magnitude rest(dividend);
  divide(rest, Magnitude(divisor)).storeIn(quotient, isNegative(dividend) != isNegative(divisor));
}

void tutti_wide_remainder(Wide remainder, Wide dividend, Wide divisor) {
  if (!isNegative(dividend) && isOneLimb(divisor)) {
    uint64_t rest = remainderOfLimbs(dividend.limbs, dividend.count, divisor.limbs[0]);
    std::fill_n(remainder.limbs, remainder.count, 0);
    remainder.limbs[0] = rest;
    return;
  }
  Magnitude rest(dividend);
  divide(rest, Magnitude(divisor));
  rest.storeIn(remainder, isNegative(dividend));
}

void tutti_print_wide(Wide value) { writeOutput(WideText(value).cString()); }
String tutti_append_wide(String text, Wide value) {
  return append(text, WideText(value).cString());
}

void tutti_read_wide(Wide result, Site site) {
  char expected[40];
  std::snprintf(expected, sizeof expected, "an integer of %d bits", result.count * limbBits);
  Word word("an integer", site);
  Magnitude value;
  for (char digit : word.magnitude()) {
    if (digit < '0' || digit > '9')
      word.reject(expected);
    value.multiplyAndAdd(10, digit - '0');
  }
  if (value.storeIn(result, word.view()[0] == '-'))
    word.reject(expected);
}

void tutti_fail_wide_division(Wide dividend, uint8_t symbol, Site site) {
  failDivision(WideText(dividend).cString(), static_cast<char>(symbol), site);
}

void tutti_fail_wide_overflow(Wide left, uint8_t symbol, Wide right, Site site) {
  failOverflow(WideText(left).cString(), static_cast<char>(symbol), WideText(right).cString(),
               left.count * limbBits, true, site);
}

void tutti_fail_wide_conversion(Wide value, uint32_t bits, uint8_t isSigned, Site site) {
  failConversion(WideText(value).cString(), bits, isSigned, site);
}

} // namespace tutti::runtime
