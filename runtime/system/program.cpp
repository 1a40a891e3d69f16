// Tells each part of the runtime about the program, at its start and again at a restart.
#include "runtime/system/program.h"

#include "runtime/abi/functions.h"
#include "runtime/errors/errors.h"
#include "runtime/errors/native_calls.h"
#include "runtime/heap/heap.h"
#include "runtime/system/activations.h"
#include "runtime/system/inherited_state.h"
#include "runtime/system/input.h"
#include "runtime/system/output.h"
#include "runtime/system/replay.h"
#include "runtime/system/stack.h"

#include <unistd.h>

namespace tutti::runtime {
namespace {

void adopt(const Program& program) {
  setProgramPath(program.path);
  setProgramRoots(program);
  traceNativeCalls(program);
  if (program.isRecursive)
    fitLargeStackToMemory();
}

} // namespace

int runEntry(const Program& program, Entry entry) {
  resetInheritedState();
  // For the error that there is no room for the stack.
  setProgramPath(program.path);
  beginActivation(createLargeStack());
  adopt(program);
  prepareOutput();
  int status = runOnLargeStack(entry);
  flushOutput();
  // C's exit handlers may still call a library.
  endActivation();
  return status;
}

void recordForRestart() { replay.startRecording(); }

int restartAs(const Program& program) {
  flushOutput();
  replay.restart();
  forgetBufferedInput();
  adopt(program);
  return program.entry.function(program.entry.context);
}

void tutti_exit(int32_t status) {
  flushOutput();
  _exit(status);
}

int tutti_main(const Program* program) { return runEntry(*program, program->entry); }

} // namespace tutti::runtime
