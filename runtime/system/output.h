// Buffered standard output. Everything that a program prints passes through here.
#pragma once

#include <initializer_list>
#include <string_view>

namespace tutti::runtime {

/// Receives the output, line by line, in place of standard output.
using OutputSink = void (*)(std::string_view bytes);

void prepareOutput();
void setOutputSink(OutputSink sink);
/// Keeps the order of our output and C's. Call it whenever one of the two takes over.
void shareOutputWithC();
/// Whether the program has called C, or been called by it.
bool isOutputSharedWithC();

void writeOutput(std::string_view bytes);
void writeOutput(std::initializer_list<std::string_view> parts);

/// A closed pipe ends the program quietly; any other failure is a runtime error.
void flushOutput();
/// For use while another error is being reported.
void flushOutputQuietly();

void writeStandardError(std::initializer_list<std::string_view> parts);

} // namespace tutti::runtime
