// Computes some bytes in a child process. Unlike a thread it shares nothing that could race, and
// nobody need wait for it: it is killed when this process ends.
#pragma once

#include <llvm/Support/Error.h>

#include <functional>
#include <sys/types.h>

namespace tutti::driver {

class BackgroundJob {
public:
  using Work = std::function<llvm::Expected<std::string>()>;

  explicit BackgroundJob(Work work) : work_(std::move(work)) {}

  /// Starts the work on the first call. Returns whether it is time to `finish`.
  bool poll();
  /// Waits for the result. If the child was not started or has failed, does the work here, where an
  /// error can be seen.
  llvm::Expected<std::string> finish();

private:
  enum class State : uint8_t { NotStarted, Running, Succeeded, Failed };

  void start();
  void reap(int options);

  Work work_;
  State state_ = State::NotStarted;
  pid_t child_ = 0;
  /// The descriptor of a file in memory, to which the child writes its result.
  int result_ = -1;
};

} // namespace tutti::driver
