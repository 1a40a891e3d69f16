// Common operations call GMP's `mpn` layer on the limbs themselves. The rarer ones use `mpz` and
// copy its result.
#include "runtime/numbers/big.h"

#include "runtime/abi/functions.h"
#include "runtime/errors/errors.h"
#include "runtime/heap/heap.h"
#include "runtime/io/output.h"
#include "runtime/numbers/arithmetic_errors.h"
#include "runtime/text/number_text.h"
#include "runtime/text/strings.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <gmp.h>

namespace tutti::runtime {
namespace {

static_assert(std::is_same_v<mp_limb_t, uint64_t>);

constexpr int64_t limbBits = 64;
constexpr int64_t mostBits = int64_t{1} << 31;
constexpr uint64_t smallLimit = uint64_t{1} << (Big::smallBits - 1);

// GMP's own allocator aborts when memory runs out.
void* reallocateForGmp(void* block, size_t /*oldSize*/, size_t size) {
  void* moved = std::realloc(block, size);
  if (!moved)
    failOutOfMemory(size);
  return moved;
}

[[gnu::constructor]] void configureGmp() {
  mp_set_memory_functions([](size_t size) { return reallocateForGmp(nullptr, 0, size); },
                          reallocateForGmp, nullptr);
}

/// A Big of either form, as sign and limbs.
class View {
public:
  explicit View(Big value) {
    int64_t signedCount = 0;
    if (value.isSmall()) {
      onlyLimb_ = std::abs(value.small());
      signedCount = (value.word > 0) - (value.word < 0);
    } else {
      limbs = value.digits()->limbs();
      signedCount = value.digits()->signedCount;
    }
    count = std::abs(signedCount);
    isNegative = signedCount < 0;
  }
  View(const View&) = delete;
  View& operator=(const View&) = delete;

  mpz_srcptr number() { return mpz_roinit_n(number_, limbs, isNegative ? -count : count); }
  int64_t bits() const {
    return count == 0 ? 0 : count * limbBits - __builtin_clzll(limbs[count - 1]);
  }

  const uint64_t* limbs = &onlyLimb_;
  int64_t count;
  bool isNegative;

private:
  uint64_t onlyLimb_ = 0;
  mpz_t number_;
};

[[noreturn]] void failTooLarge(Site site) {
  failAt(site, "overflow: the integer would have more than 2^31 bits");
}

BigDigits* allocateDigits(int64_t count) {
  return static_cast<BigDigits*>(allocateBytes(sizeof(BigDigits) + count * sizeof(uint64_t)));
}

/// Gives the number its one right form: no leading zeros, and small if it can be.
Big finish(BigDigits* digits, int64_t count, bool isNegative, Site site) {
  const uint64_t* limbs = digits->limbs();
  while (count > 0 && limbs[count - 1] == 0)
    --count;
  if (count == 0)
    return {0};
  if (count == 1 && limbs[0] < smallLimit + isNegative)
    return {static_cast<int64_t>((isNegative ? -limbs[0] : limbs[0]) << 1)};
  if (count > mostBits / limbBits)
    failTooLarge(site);
  digits->signedCount = isNegative ? -count : count;
  return {reinterpret_cast<int64_t>(digits) + 1};
}

/// For the rarer operations, which let GMP size their result.
template <typename Compute>
Big computeWithGmp(Site site, Compute compute) {
  mpz_t result;
  mpz_init(result);
  compute(result);
  auto count = static_cast<int64_t>(mpz_size(result));
  BigDigits* digits = allocateDigits(count);
  std::copy_n(mpz_limbs_read(result), count, digits->limbs());
  bool isNegative = mpz_sgn(result) < 0;
  mpz_clear(result);
  return finish(digits, count, isNegative, site);
}

Big add(const View& a, const View& b, bool negatesB, Site site) {
  bool bIsNegative = b.isNegative != negatesB;
  bool aIsLarger = a.count != b.count ? a.count > b.count : mpn_cmp(a.limbs, b.limbs, a.count) >= 0;
  const View& large = aIsLarger ? a : b;
  const View& little = aIsLarger ? b : a;
  // GMP takes no operand without limbs, and that of a zero holds 0.
  int64_t littleCount = std::max<int64_t>(little.count, 1);
  BigDigits* sum = allocateDigits(large.count + 1);
  sum->limbs()[large.count] =
      a.isNegative == bIsNegative
          ? mpn_add(sum->limbs(), large.limbs, large.count, little.limbs, littleCount)
          : mpn_sub(sum->limbs(), large.limbs, large.count, little.limbs, littleCount);
  return finish(sum, large.count + 1, aIsLarger ? a.isNegative : bIsNegative, site);
}

struct Division {
  Big quotient;
  Big remainder;
};

Division divide(Big dividend, char symbol, Big divisor, Site site) {
  if (divisor.word == 0)
    failDivision(BriefText(dividend).cString(), symbol, site);
  if (dividend.isSmall() && divisor.isSmall()) {
    int64_t remainder = dividend.word % divisor.word;
    bool roundedUp = remainder != 0 && (remainder < 0) != (divisor.word < 0);
    return {tutti_big_from_signed(dividend.word / divisor.word - roundedUp),
            {roundedUp ? remainder + divisor.word : remainder}};
  }
  View a(dividend);
  View b(divisor);
  Division result{{0}, dividend};
  if (symbol == '%' && b.count == 1) {
    // Common, and needs no room for a quotient.
    uint64_t magnitude = mpn_mod_1(a.limbs, a.count, b.limbs[0]);
    BigDigits* remainder = allocateDigits(1);
    remainder->limbs()[0] = magnitude;
    result.remainder = finish(remainder, 1, a.isNegative, site);
  } else if (a.count >= b.count) {
    BigDigits* quotient = allocateDigits(a.count - b.count + 1);
    BigDigits* remainder = allocateDigits(b.count);
    mpn_tdiv_qr(quotient->limbs(), remainder->limbs(), 0, a.limbs, a.count, b.limbs, b.count);
    result = {finish(quotient, a.count - b.count + 1, a.isNegative != b.isNegative, site),
              finish(remainder, b.count, a.isNegative, site)};
  }
  if (result.remainder.word == 0 || a.isNegative == b.isNegative)
    return result;
  return {tutti_big_subtract(result.quotient, tutti_big_from_signed(1), site),
          tutti_big_add(result.remainder, divisor, site)};
}

template <typename Use>
auto withText(Big value, Use use) {
  if (value.isSmall())
    return use(NumberText(value.small()).view());
  struct Text {
    char* characters;
    ~Text() { std::free(characters); }
  } text{mpz_get_str(nullptr, 10, View(value).number())};
  return use(text.characters);
}

} // namespace

Big parseBig(std::string_view digits, Site site) {
  return computeWithGmp(site,
                        [=](mpz_ptr result) { mpz_set_str(result, terminatedCopy(digits), 10); });
}

uint64_t hashOf(Big value) {
  View view(value);
  return hashBytes({reinterpret_cast<const char*>(view.limbs), view.count * sizeof(uint64_t)}) +
         view.isNegative;
}

BriefText::BriefText(Big value) {
  View view(value);
  if (view.bits() <= 200)
    mpz_get_str(characters_, 10, view.number());
  else
    std::snprintf(characters_, sizeof characters_, "(an integer of about %zu digits)",
                  mpz_sizeinbase(view.number(), 10));
}

Big tutti_big_add(Big left, Big right, Site site) {
  if (left.isSmall() && right.isSmall())
    return tutti_big_from_signed(left.small() + right.small());
  return add(View(left), View(right), false, site);
}

Big tutti_big_subtract(Big left, Big right, Site site) {
  if (left.isSmall() && right.isSmall())
    return tutti_big_from_signed(left.small() - right.small());
  return add(View(left), View(right), true, site);
}

Big tutti_big_negate(Big value, Site site) { return tutti_big_subtract({0}, value, site); }

Big tutti_big_multiply(Big left, Big right, Site site) {
  if (int64_t word = 0;
      left.isSmall() && right.isSmall() && !__builtin_mul_overflow(left.small(), right.word, &word))
    return {word};
  if (left.word == 0 || right.word == 0)
    return {0};
  View a(left);
  View b(right);
  if (a.bits() + b.bits() - 1 > mostBits)
    failTooLarge(site);
  const View& large = a.count >= b.count ? a : b;
  const View& little = a.count >= b.count ? b : a;
  BigDigits* product = allocateDigits(a.count + b.count);
  if (left.word == right.word)
    mpn_sqr(product->limbs(), a.limbs, a.count);
  else
    mpn_mul(product->limbs(), large.limbs, large.count, little.limbs, little.count);
  return finish(product, a.count + b.count, a.isNegative != b.isNegative, site);
}

Big tutti_big_quotient(Big dividend, Big divisor, Site site) {
  return divide(dividend, '/', divisor, site).quotient;
}
Big tutti_big_remainder(Big dividend, Big divisor, Site site) {
  return divide(dividend, '%', divisor, site).remainder;
}

Big tutti_big_power(Big base, Big exponent, Site site) {
  View a(base);
  View n(exponent);
  if (n.isNegative)
    failAt(site, "negative exponent: %s ^ %s", BriefText(base).cString(),
           BriefText(exponent).cString());
  // For 0, 1 and -1, all that counts is whether the exponent is zero, odd or even.
  uint64_t count = a.bits() <= 1 && n.count != 0 ? 2 - n.limbs[0] % 2 : n.limbs[0];
  if (a.bits() > 1 && (n.count > 1 || count > static_cast<uint64_t>(mostBits)))
    failTooLarge(site);
  if (a.bits() * count < Big::smallBits && base.isSmall()) {
    int64_t result = 1;
    while (count-- > 0)
      result *= base.small();
    return tutti_big_from_signed(result);
  }
  long scale = 0;
  double leading = std::fabs(mpz_get_d_2exp(&scale, a.number()));
  if ((std::log2(leading) + static_cast<double>(scale)) * static_cast<double>(count) >= mostBits)
    failTooLarge(site);
  return computeWithGmp(site, [&](mpz_ptr result) { mpz_pow_ui(result, a.number(), count); });
}

int32_t tutti_compare_bigs(Big left, Big right) {
  int order = mpz_cmp(View(left).number(), View(right).number());
  return (order > 0) - (order < 0);
}

double tutti_compare_big_float(Big left, double right) {
  if (std::isnan(right))
    return right;
  int order = mpz_cmp_d(View(left).number(), right);
  return (order > 0) - (order < 0);
}

Big tutti_big_from_signed(int64_t value) {
  if (int64_t word = 0; !__builtin_add_overflow(value, value, &word))
    return {word};
  BigDigits* digits = allocateDigits(1);
  digits->limbs()[0] = value < 0 ? -static_cast<uint64_t>(value) : value;
  return finish(digits, 1, value < 0, {});
}

Big tutti_big_from_float(double value, Site site) {
  if (!std::isfinite(value))
    failAt(site, "%s is out of range for an integer", std::isnan(value) ? "NaN" : "infinity");
  if (std::fabs(value) < smallLimit)
    return tutti_big_from_signed(static_cast<int64_t>(value));
  return computeWithGmp(site, [value](mpz_ptr result) { mpz_set_d(result, value); });
}

int64_t tutti_big_to_signed(Big value, Site site) {
  View view(value);
  if (!mpz_fits_slong_p(view.number()))
    failConversion(BriefText(value).cString(), limbBits, true, site);
  return mpz_get_si(view.number());
}

// GMP truncates. To round to nearest, convert the top 64 bits, with the last set if any below are.
double tutti_big_to_float(Big value) {
  if (value.isSmall())
    return static_cast<double>(value.small());
  View view(value);
  int64_t dropped = std::max<int64_t>(view.bits() - limbBits, 0);
  const uint64_t* low = view.limbs + dropped / limbBits;
  int64_t shift = dropped % limbBits;
  uint64_t top = shift == 0 ? low[0] : low[0] >> shift | low[1] << (limbBits - shift);
  top |= static_cast<int64_t>(mpn_scan1(view.limbs, 0)) < dropped;
  double magnitude = std::ldexp(static_cast<double>(top), static_cast<int>(dropped));
  return view.isNegative ? -magnitude : magnitude;
}

double tutti_big_to_finite_float(Big value, Site site) {
  double result = tutti_big_to_float(value);
  if (std::isinf(result))
    failAt(site, "overflow: %s is too large for a floating-point number",
           BriefText(value).cString());
  return result;
}

void tutti_print_big(Big value) {
  withText(value, [](std::string_view digits) { writeOutput(digits); });
}

String tutti_append_big(String text, Big value) {
  if (value.isSmall())
    return tutti_append_signed(text, value.small());
  return withText(value, [text](std::string_view digits) { return append(text, digits); });
}

} // namespace tutti::runtime
