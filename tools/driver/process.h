// What both commands need of their process: a deep stack, a way to fail, a way to run a program.
#pragma once

#include "runtime/abi/layouts.h"
#include "tools/driver/request.h"

namespace tutti::driver {

inline constexpr int compileErrorStatus = 1;

/// Prints one line about a bad command line or file, and returns the exit status for that.
int refuse(const llvm::Twine& cause, llvm::StringRef command = "tutti");
int refuse(llvm::Error error, llvm::StringRef command = "tutti");

/// Has malloc use huge pages, where the system allows, once it has handed out a megabyte.
void preferHugePages();

/// Runs `work` with room for the deepest input that the limits allow, on a thread that has ended by
/// the time this returns. A crash in it is reported as the compiler's own.
int runWithDeepStack(llvm::function_ref<int()> work);

/// Runs the program or, if it has no entry, its tests. Returns the exit status.
int runProgram(const runtime::Program& program, const TestArguments& arguments);

/// Replaces this process with a run of the executable. Returns only if that fails.
int execProgram(llvm::StringRef bytes, const std::string& name);

// These installed files are found relative to the real path of this command.
std::string runtimeArchivePath();
std::string gdbScriptPath();

} // namespace tutti::driver
