// What compiled code needs when it calls C, and when C calls it. A library runs on its caller's
// stack, and leaves the handling of faults to the C program.
#include "runtime/errors.h"
#include "runtime/functions.h"
#include "runtime/heap.h"
#include "runtime/native_calls.h"
#include "runtime/strings.h"

namespace tutti::runtime {
namespace {

/// More than one when C code that a library has called calls a library in turn.
unsigned callsFromC = 0;

} // namespace

void* tutti_string_for_c(String text) { return const_cast<char*>(terminatedCopy(text.view())); }

String tutti_string_from_c(void* text) { return append({}, text ? static_cast<char*>(text) : ""); }

void tutti_enter_library(void* library, void* stackTop) {
  auto& entered = *static_cast<Library*>(library);
  const Program& program = *entered.program;
  if (callsFromC++ == 0) {
    setProgramPath(program.path);
    traceNativeCalls(program);
    prepareHeap(program, stackTop);
    tutti_yield_to_c();
  }
  if (entered.isStarted)
    return;
  entered.isStarted = true;
  addLibraryRoots(entered);
  program.entry.function(program.entry.context);
}

void tutti_leave_library() {
  tutti_yield_to_c();
  if (--callsFromC == 0)
    releaseThread();
}

} // namespace tutti::runtime
