// Starts a program, the same way in an executable, the JIT and the interpreter.
#pragma once

#include "runtime/abi/layouts.h"

namespace tutti::runtime {

/// Prepares the runtime, runs `entry` on the large stack, flushes its output and returns its
/// result. A runtime error ends the process instead. A process runs one entry at most.
int runEntry(const Program& program, Entry entry);

/// Call before `runEntry`, to make `restartAs` possible.
void recordForRestart();
/// From within the running entry, runs another compilation of the same program from its beginning,
/// as replay.h describes. Returns its result.
int restartAs(const Program& program);

/// The `main` of an ordinary executable.
extern "C" int tutti_main(const Program* program);

} // namespace tutti::runtime
