// Runtime errors: each flushes the output, reports one line and the active calls, and ends the
// process.
#pragma once

#include "runtime/abi/layouts.h"

namespace tutti::runtime {

/// Receives a runtime error in place of standard error.
using ErrorHandler = void (*)(Site site, const char* message);

void setProgramPath(const char* path);
void setErrorHandler(ErrorHandler handler);

/// Writes "SITE: runtime error: MESSAGE" to standard error.
void writeRuntimeError(std::string_view site, std::string_view message);

// These never allocate, so they work when the heap or the stack has run out.
[[noreturn, gnu::format(printf, 2, 3)]] void failAt(Site site, const char* format, ...);
/// For errors that belong to no one place in the source.
[[noreturn, gnu::format(printf, 1, 2)]] void failInProgram(const char* format, ...);

/// Ends the process once an error is reported. tools/gdb/tutti.py stops here.
extern "C" [[noreturn, gnu::noinline]] void tutti_exit_after_error();

} // namespace tutti::runtime
