// Tells each part of the runtime about the program, at its start and again at a restart.
#include "runtime/entry/program.h"

#include "runtime/abi/functions.h"
#include "runtime/entry/activations.h"
#include "runtime/errors/errors.h"
#include "runtime/errors/native_calls.h"
#include "runtime/heap/heap.h"
#include "runtime/io/input.h"
#include "runtime/io/output.h"
#include "runtime/system/inherited_state.h"
#include "runtime/system/replay.h"
#include "runtime/system/stack.h"

#include <unistd.h>

namespace tutti::runtime {
namespace {

void onMemoryFault(int /*signal*/, siginfo_t* info, void* /*context*/) {
  if (isInStackGuard(info->si_addr))
    failInProgram("stack overflow: the calls are nested too deeply");
  failInProgram("invalid memory access");
}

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
  void* stackTop = createLargeStack(onMemoryFault);
  setProgramPath(program.path);
  if (!stackTop)
    failInProgram("out of memory: there is no room for the stack");
  beginActivation(stackTop);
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
