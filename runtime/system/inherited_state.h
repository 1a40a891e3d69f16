// Keeps the state that a process inherits from changing what Tutti or a program does.
#pragma once

namespace tutti::runtime {

/// Sets the signals that we depend on, and keeps files from taking the place of a closed standard
/// stream. The signals that ask a process to end stay as they are, so that `nohup` works. A library
/// must not call this, as the process is its caller's.
void resetInheritedState();

} // namespace tutti::runtime
