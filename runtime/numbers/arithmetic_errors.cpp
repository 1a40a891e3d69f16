// Words the errors, and reports those of machine words and floats for compiled code.
#include "runtime/numbers/arithmetic_errors.h"

#include "runtime/abi/functions.h"
#include "runtime/errors/errors.h"
#include "runtime/text/number_text.h"

#include <cinttypes>

namespace tutti::runtime {
namespace {

NumberText integerText(int64_t value, bool isSigned) {
  return isSigned ? NumberText(value) : NumberText(static_cast<uint64_t>(value));
}

const char* signedness(bool isSigned) { return isSigned ? "a signed" : "an unsigned"; }

} // namespace

void failDivision(const char* dividend, char symbol, Site site) {
  failAt(site, "division by zero: %s %c 0", dividend, symbol);
}

void failOverflow(const char* left, char symbol, const char* right, uint32_t bits, bool isSigned,
                  Site site) {
  failAt(site, "overflow: %s %c %s does not fit in %s %u-bit integer", left, symbol, right,
         signedness(isSigned), bits);
}

void failConversion(const char* value, uint32_t bits, bool isSigned, Site site) {
  failAt(site, "%s is out of range for %s %u-bit integer", value, signedness(isSigned), bits);
}

void tutti_fail_division(int64_t dividend, uint8_t symbol, uint8_t isSigned, Site site) {
  failDivision(integerText(dividend, isSigned).cString(), symbol, site);
}

void tutti_fail_exponent(int64_t base, int64_t exponent, Site site) {
  failAt(site, "negative exponent: %" PRId64 " ^ %" PRId64, base, exponent);
}

void tutti_fail_overflow(int64_t left, uint8_t symbol, int64_t right, uint32_t bits,
                         uint8_t isSigned, Site site) {
  failOverflow(integerText(left, isSigned).cString(), symbol,
               integerText(right, isSigned).cString(), bits, isSigned, site);
}

void tutti_fail_integer_conversion(int64_t value, uint8_t valueIsSigned, uint32_t bits,
                                   uint8_t isSigned, Site site) {
  failConversion(integerText(value, valueIsSigned).cString(), bits, isSigned, site);
}

void tutti_fail_float_conversion(double value, uint32_t bits, uint8_t isSigned, Site site) {
  failConversion(NumberText::fixed(value).cString(), bits, isSigned, site);
}

} // namespace tutti::runtime
