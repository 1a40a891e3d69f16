// What compiled code needs when it calls C, and when C calls it. A library runs on its caller's
// stack, and leaves the handling of faults to the program.
#include "runtime/abi/functions.h"
#include "runtime/entry/activations.h"
#include "runtime/errors/errors.h"
#include "runtime/errors/native_calls.h"
#include "runtime/heap/heap.h"
#include "runtime/io/output.h"
#include "runtime/text/strings.h"

namespace tutti::runtime {
namespace {

/// Those that have been called, the latest first.
Library* libraries = nullptr;
/// How many libraries are running their top-level declarations on this thread.
thread_local unsigned startingLibraries = 0;

bool hasBeenCalled(const Library& library) {
  const Library* called = libraries;
  while (called && called != &library)
    called = called->next;
  return called != nullptr;
}

void start(Library& library) {
  const Program& program = *library.program;
  if (hasBeenCalled(library)) {
    // Its declarations are in a call of C, which may be waiting for this thread.
    if (startingLibraries == 0)
      failAt({program.path},
             "a second thread called this library before its top-level declarations had run");
    return;
  }
  library.next = libraries;
  libraries = &library;
  setLibraryRoots(libraries);
  traceLibraryCalls(libraries);
  ++startingLibraries;
  program.entry.function(program.entry.context);
  --startingLibraries;
  library.isStarted = true;
}

} // namespace

void* tutti_string_for_c(String text) { return const_cast<char*>(terminatedCopy(text.view())); }

String tutti_string_from_c(void* text) { return append({}, text ? static_cast<char*>(text) : ""); }

void* tutti_yield_to_c() {
  shareOutputWithC();
  return suspendActivation(__builtin_frame_address(0));
}

void tutti_return_from_c(void* activation) {
  resumeActivation(static_cast<Activation*>(activation));
}

void tutti_enter_library(void* library, void* stackTop) {
  auto& entered = *static_cast<Library*>(library);
  if (beginActivation(stackTop))
    setProgramPath(entered.program->path);
  shareOutputWithC();
  if (!entered.isStarted)
    start(entered);
}

void tutti_leave_library() {
  shareOutputWithC();
  endActivation();
}

} // namespace tutti::runtime
