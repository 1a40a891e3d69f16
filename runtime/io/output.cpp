// Fills and flushes the buffer, and decides what a failed write means.
#include "runtime/io/output.h"

#include "runtime/abi/functions.h"
#include "runtime/errors/errors.h"
#include "runtime/text/number_text.h"

#include <cerrno>
#include <csignal>
#include <cstring>
#include <unistd.h>

namespace tutti::runtime {
namespace {

bool flushesEachLine = false;

[[noreturn]] void failToWrite() {
  int cause = errno;
  if (cause == EPIPE) {
    // Our parent had the signal ignored. End as the other programs of a pipeline do.
    std::signal(SIGPIPE, SIG_DFL);
    std::raise(SIGPIPE);
    _exit(128 + SIGPIPE);
  }
  failInProgram("cannot write the output: %s", std::strerror(cause));
}

} // namespace

void prepareOutput() { flushesEachLine = outputBuffer.sink || isatty(STDOUT_FILENO); }

void setOutputSink(OutputSink sink) { outputBuffer.sink = sink; }
bool isOutputSharedWithC() { return outputBuffer.isSharedWithC; }

void writeOutput(std::string_view bytes) {
  if (bytes.size() > outputBuffer.room()) {
    flushOutput();
    if (bytes.size() > OutputBuffer::capacity) {
      if (!outputBuffer.writeUnbuffered(bytes))
        failToWrite();
      return;
    }
  }
  outputBuffer.append(bytes);
  if (flushesEachLine && bytes.find('\n') != std::string_view::npos)
    flushOutput();
}

void writeOutput(std::initializer_list<std::string_view> parts) {
  for (std::string_view part : parts)
    writeOutput(part);
}

// Inlined, this would make every print save more registers.
[[gnu::noinline]] void flushOutput() {
  if (!outputBuffer.flush())
    failToWrite();
}

void shareOutputWithC() {
  outputBuffer.isSharedWithC = true;
  if (!outputBuffer.isEmpty())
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
