// The one way in which a program fails, and the wording of the failures that compiled code reports.
#include "runtime/errors/errors.h"

#include "runtime/abi/functions.h"
#include "runtime/errors/call_trace.h"
#include "runtime/system/output.h"
#include "runtime/text/number_text.h"

#include <cinttypes>
#include <cstdarg>
#include <cstdio>
#include <unistd.h>

namespace tutti::runtime {
namespace {

const char* programPath = "program";
ErrorHandler errorHandler = nullptr;
volatile bool hasReportedError = false;

[[noreturn]] void failWith(Site site, const char* format, va_list arguments) {
  // Looking for the calls can itself fault, on a stack that is full or overwritten.
  if (hasReportedError)
    tutti_exit_after_error();
  char message[2048];
  std::vsnprintf(message, sizeof message, format, arguments);
  flushOutputQuietly();
  if (errorHandler) {
    errorHandler(site, message);
  } else {
    writeRuntimeError(site.text, message);
    hasReportedError = true;
    writeCallTrace(/*hasShownPlace=*/site.text != programPath);
  }
  tutti_exit_after_error();
}

NumberText integerText(int64_t value, bool isSigned) {
  return isSigned ? NumberText(value) : NumberText(static_cast<uint64_t>(value));
}

const char* signedness(bool isSigned) { return isSigned ? "a signed" : "an unsigned"; }

} // namespace

void setProgramPath(const char* path) { programPath = path; }
void setErrorHandler(ErrorHandler handler) { errorHandler = handler; }

void writeRuntimeError(std::string_view site, std::string_view message) {
  writeStandardError({site, ": runtime error: ", message, "\n"});
}

void tutti_exit_after_error() { _exit(runtimeErrorStatus); }

void failAt(Site site, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  failWith(site, format, arguments);
}

void failInProgram(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  failWith(Site{programPath}, format, arguments);
}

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

void tutti_fail(String message, Site site) {
  failAt(site, "%.*s", message.length, message.view().data());
}

void tutti_fail_null(Site site) { failAt(site, "use of a null value"); }

void tutti_fail_index(int64_t index, int64_t length, Site site) {
  failAt(site, "index %" PRId64 " is out of range for length %" PRId64, index, length);
}

void tutti_fail_slice_index(int64_t index, int32_t length, void* elements, Site site) {
  if (!elements)
    tutti_fail_null(site);
  tutti_fail_index(index, length, site);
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
