// Fills and flushes the buffer, and decides what a failed write means.
#include "runtime/system/output.h"

#include "runtime/abi/functions.h"
#include "runtime/errors/errors.h"
#include "runtime/system/descriptors.h"
#include "runtime/system/replay.h"
#include "runtime/text/number_text.h"

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <stdio_ext.h>
#include <unistd.h>

namespace tutti::runtime {
namespace {

struct Output {
  size_t used;
  bool flushesEachLine;
  bool isSharedWithC;
  OutputSink sink;
  char buffer[size_t{1} << 16];
} output;

bool deliver(std::string_view bytes) {
  // What C has printed came first, as our buffer is empty whenever C gets its turn.
  if (output.isSharedWithC && __fpending(stdout) != 0) {
    // C would drop its buffer if a non-blocking pipe were full.
    waitUntilWritable(STDOUT_FILENO);
    std::fflush(stdout);
  }
  if (!output.sink)
    return writeFully(STDOUT_FILENO, replay.unwrittenOutput(bytes));
  if (!bytes.empty())
    output.sink(bytes);
  return true;
}

[[noreturn]] void failToWrite() {
  int cause = errno;
  output.used = 0;
  if (cause == EPIPE) {
    // Our parent had the signal ignored. End as the other programs of a pipeline do.
    std::signal(SIGPIPE, SIG_DFL);
    std::raise(SIGPIPE);
    _exit(128 + SIGPIPE);
  }
  failInProgram("cannot write the output: %s", std::strerror(cause));
}

} // namespace

void prepareOutput() { output.flushesEachLine = output.sink || isatty(STDOUT_FILENO); }

void setOutputSink(OutputSink sink) { output.sink = sink; }
bool isOutputSharedWithC() { return output.isSharedWithC; }

void writeOutput(std::string_view bytes) {
  if (bytes.size() > sizeof output.buffer - output.used) {
    flushOutput();
    if (bytes.size() > sizeof output.buffer) {
      if (!deliver(bytes))
        failToWrite();
      return;
    }
  }
  std::memcpy(output.buffer + output.used, bytes.data(), bytes.size());
  output.used += bytes.size();
  if (output.flushesEachLine && bytes.find('\n') != std::string_view::npos)
    flushOutput();
}

void writeOutput(std::initializer_list<std::string_view> parts) {
  for (std::string_view part : parts)
    writeOutput(part);
}

void flushOutput() {
  if (!deliver({output.buffer, output.used}))
    failToWrite();
  output.used = 0;
}

void flushOutputQuietly() {
  deliver({output.buffer, output.used});
  output.used = 0;
}

void writeStandardError(std::initializer_list<std::string_view> parts) {
  for (std::string_view part : parts)
    writeFully(STDERR_FILENO, part);
}

void shareOutputWithC() {
  output.isSharedWithC = true;
  if (output.used != 0)
    flushOutput();
}

void tutti_print_string(String text) { writeOutput(text.view()); }
void tutti_print_signed(int64_t value) { writeOutput(NumberText(value).view()); }
void tutti_print_unsigned(uint64_t value) { writeOutput(NumberText(value).view()); }
void tutti_print_fixed(double value) { writeOutput(NumberText::fixed(value).view()); }

void tutti_print_character(int64_t codePoint) {
  writeOutput(NumberText::character(codePoint).view());
}

void tutti_print_byte(uint8_t byte) {
  char character = static_cast<char>(byte);
  writeOutput(std::string_view(&character, 1));
}

} // namespace tutti::runtime
