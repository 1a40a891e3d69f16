// The one way in which a program fails, and the wording of the failed checks of memory accesses.
#include "runtime/errors/errors.h"

#include "runtime/abi/functions.h"
#include "runtime/errors/call_trace.h"
#include "runtime/system/descriptors.h"
#include "runtime/system/output_buffer.h"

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

} // namespace tutti::runtime
