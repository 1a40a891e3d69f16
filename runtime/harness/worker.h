// The process that runs test blocks: it waits for an order, runs that block, and sends its events.
#pragma once

#include "runtime/abi/layouts.h"

namespace tutti::runtime {

/// On the socket, the choices follow.
struct Order {
  const TestBlock* block;
  size_t choiceCount;
};

/// `rawOutput` becomes standard output, unless the process is for generated tests.
[[noreturn]] void becomeWorker(const Program& program, int socket, int rawOutput,
                               bool isForGenerated);

} // namespace tutti::runtime
