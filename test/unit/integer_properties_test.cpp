// The runtime's unbounded and wide integers agree with GMP's, above all at the edges of words.
#include "runtime/abi/functions.h"
#include "runtime/numbers/big.h"
#include "test/unit/property.h"

#include <gmpxx.h>

using namespace tutti::runtime;
using namespace tutti::test;

namespace {

constexpr Site site{"test"};

/// Decimal, so that RapidCheck can show it. Each limb is at an edge, or else random.
rc::Gen<std::string> integerOf(int mostLimbs) {
  return rc::gen::exec([mostLimbs] {
    mpz_class value;
    for (int limbs = *between(1, mostLimbs); limbs > 0; --limbs) {
      uint64_t edge = *rc::gen::element<uint64_t>(0, 1UL << 32, 1UL << 53, 1UL << 62, 1UL << 63);
      value = (value << 64) + (*between(0, 3) == 0 ? *anyWord() : edge + *between(-2, 2));
    }
    value += *between(-1, 1);
    return mpz_class(*between(0, 1) == 0 ? value : -value).get_str();
  });
}

rc::Gen<std::string> anyBig() { return rc::gen::oneOf(integerOf(1), integerOf(4)); }

void requireEqual(Big actual, const mpz_class& expected) {
  RC_ASSERT(std::string(tutti_append_big({}, actual).view()) == expected.get_str());
  // Generated code compares words, so a number must be small whenever it can be.
  mpz_class limit = mpz_class(1) << (Big::smallBits - 1);
  RC_ASSERT(actual.isSmall() == (-limit <= expected && expected < limit));
}

/// A number wrapped to `count` limbs.
struct Limbs {
  Limbs(const mpz_class& number, int count) : limbs(count) {
    mpz_class modulus = mpz_class(1) << (64 * count);
    mpz_fdiv_r(value.get_mpz_t(), number.get_mpz_t(), modulus.get_mpz_t());
    for (int i = 0; i < count; ++i)
      limbs[i] = mpz_getlimbn(value.get_mpz_t(), i);
    if (value >= modulus / 2)
      value -= modulus;
  }

  Wide wide() { return {limbs.data(), static_cast<int32_t>(limbs.size())}; }

  std::vector<uint64_t> limbs;
  mpz_class value;
};

} // namespace

TEST_CASE("unbounded integers") {
  useRuntimeHeap();
  property("arithmetic and order agree with GMP", [] {
    for (const auto& [left, right] : several(rc::gen::pair(anyBig(), anyBig()))) {
      mpz_class a(left);
      mpz_class b(right);
      Big x = parseBig(left, site);
      Big y = parseBig(right, site);
      requireEqual(tutti_big_negate(x, site), -a);
      requireEqual(tutti_big_add(x, y, site), a + b);
      requireEqual(tutti_big_subtract(x, y, site), a - b);
      requireEqual(tutti_big_multiply(x, y, site), a * b);
      requireEqual(tutti_big_multiply(x, x, site), a * a);
      RC_ASSERT(tutti_compare_bigs(x, y) == sgn(a - b));
      if (b == 0)
        continue;
      mpz_class quotient;
      mpz_fdiv_q(quotient.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
      requireEqual(tutti_big_quotient(x, y, site), quotient);
      requireEqual(tutti_big_remainder(x, y, site), a - quotient * b);
    }
  });

  property("powers agree with GMP", [] {
    auto tiny = rc::gen::map(between(-9, 9), [](int value) { return std::to_string(value); });
    for (const auto& [base, exponent] :
         several(rc::gen::pair(rc::gen::oneOf(tiny, anyBig()), between(0, 65)))) {
      mpz_class power;
      mpz_pow_ui(power.get_mpz_t(), mpz_class(base).get_mpz_t(), exponent);
      requireEqual(tutti_big_power(parseBig(base, site), tutti_big_from_signed(exponent), site),
                   power);
    }
  });

  property("conversions give the nearest float, and back", [] {
    for (const std::string& text : several(anyBig())) {
      Big value = parseBig(text, site);
      double nearest = std::strtod(text.c_str(), nullptr);
      RC_ASSERT(tutti_big_to_float(value) == nearest);
      requireEqual(tutti_big_from_float(nearest, site), mpz_class(nearest));
      RC_ASSERT(tutti_compare_big_float(value, nearest) ==
                sgn(mpz_class(text) - mpz_class(nearest)));
      if (mpz_class(text).fits_slong_p())
        requireEqual(tutti_big_from_signed(tutti_big_to_signed(value, site)), mpz_class(text));
    }
  });
}

TEST_CASE("wide integers") {
  useRuntimeHeap();
  property("products, quotients and text agree with GMP", [] {
    int count = *rc::gen::element(2, 4, 16);
    for (const auto& [left, right] : several(rc::gen::pair(integerOf(count), integerOf(count)))) {
      Limbs a(mpz_class(left), count);
      Limbs b(mpz_class(right), count);
      RC_ASSERT(std::string(tutti_append_wide({}, a.wide()).view()) == a.value.get_str());

      Limbs result(0, count);
      Limbs product(a.value * b.value, count);
      bool wraps = tutti_wide_multiply(result.wide(), a.wide(), b.wide());
      RC_ASSERT(result.limbs == product.limbs);
      RC_ASSERT(wraps == (product.value != a.value * b.value));
      if (b.value == 0 || b.value == -1)
        continue;
      tutti_wide_quotient(result.wide(), a.wide(), b.wide());
      RC_ASSERT(result.limbs == Limbs(a.value / b.value, count).limbs);
      tutti_wide_remainder(result.wide(), a.wide(), b.wide());
      RC_ASSERT(result.limbs == Limbs(a.value % b.value, count).limbs);
    }
  });
}
