// What the compiler says when it fails by its own fault, or for want of memory.
#pragma once

#include "frontends/common/frontend.h"

#include <llvm/Support/PrettyStackTrace.h>

#include <array>
#include <csignal>
#include <new>

namespace tutti::driver {

/// The compiler's stack has room for the deepest input that the limits on nesting allow.
inline constexpr size_t deepStackSize = size_t{256} << 20;

/// While it lives, a crash of this thread is reported as an internal compiler error, and then ends
/// the process by its signal. No program may run meanwhile, as its crashes are its own.
class CrashReporter final : llvm::PrettyStackTraceEntry {
public:
  /// Without a deep stack, an overflow is reported as a lack of memory.
  explicit CrashReporter(bool hasDeepStack);
  CrashReporter(const CrashReporter&) = delete;
  CrashReporter& operator=(const CrashReporter&) = delete;
  ~CrashReporter() override;

private:
  /// This is an entry only so that its address shows where the stack is. It prints nothing.
  void print(llvm::raw_ostream& /*out*/) const override {}

  static constexpr std::array signals = {SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGTRAP};

  std::array<struct sigaction, signals.size()> previousActions_{};
  /// The crash may be an overflow of the thread's own stack.
  std::unique_ptr<char[]> signalStack_;
  stack_t previousStack_{};
  std::new_handler previousNewHandler_;
};

/// Tells the report what is being done, as in "while parsing", and to which compilation.
class Activity final : public llvm::PrettyStackTraceEntry {
public:
  Activity(const char* description, const Compilation& compilation)
      : compilation(compilation), description_(description) {}

  void print(llvm::raw_ostream& out) const override { out << "while " << description_; }

  const Compilation& compilation;

private:
  const char* description_;
};

/// A failed allocation ends the process with the compiler's message, or after this call with the
/// program's runtime error.
void reportOutOfMemoryAsRuntimeError();

/// Reports an internal compiler error if one of the compiler's own checks has failed.
void crashOn(llvm::Error error);

} // namespace tutti::driver
