// Lets threads take turns in compiled code. An activation is a run of the program, or of a
// library's function that C has called. One runs at a time, and the others wait in calls of C.
#pragma once

namespace tutti::runtime {

struct Activation;

/// Waits for this thread's turn. The new activation's frames lie below `stackTop`. Returns whether
/// it is the only one.
bool beginActivation(void* stackTop);
void endActivation();

/// Gives up the turn. All the activation's pointers must be on its stack, above `stackBottom`.
Activation* suspendActivation(void* stackBottom);
/// Waits for this thread's turn.
void resumeActivation(Activation* activation);

} // namespace tutti::runtime
