// Hands the bytes to the sink or to standard output, after C's and without those of an earlier run.
#include "runtime/system/output_buffer.h"

#include "runtime/system/descriptors.h"
#include "runtime/system/replay.h"

#include <cstdio>
#include <stdio_ext.h>
#include <unistd.h>

namespace tutti::runtime {

constinit OutputBuffer outputBuffer;

bool OutputBuffer::writeUnbuffered(std::string_view bytes) const {
  // What C has printed came first, as our buffer is empty whenever C gets its turn.
  if (isSharedWithC && __fpending(stdout) != 0) {
    // C would drop its buffer if a non-blocking pipe were full.
    waitUntilWritable(STDOUT_FILENO);
    std::fflush(stdout);
  }
  if (!sink)
    return writeFully(STDOUT_FILENO, replay.unwrittenOutput(bytes));
  if (!bytes.empty())
    sink(bytes);
  return true;
}

} // namespace tutti::runtime
