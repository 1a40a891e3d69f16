// Buffered standard output. Everything that a program prints passes through here.
#pragma once

#include "runtime/system/output_buffer.h"

#include <initializer_list>
#include <string_view>

namespace tutti::runtime {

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

} // namespace tutti::runtime
