// Reads and writes that wait for a non-blocking descriptor, and go on after a signal. A standard
// stream's mode is shared with other processes, so it is not ours to change.
#pragma once

#include <initializer_list>
#include <optional>
#include <span>
#include <string_view>

namespace tutti::runtime {

/// Returns how many bytes it has read, which is zero only at the end, or nothing with `errno` set.
std::optional<size_t> readSome(int descriptor, std::span<char> buffer);

/// Writes all of `bytes`, or returns false with `errno` set.
bool writeFully(int descriptor, std::string_view bytes);

/// Ignores a failure, as there is nowhere left to report it.
void writeStandardError(std::initializer_list<std::string_view> parts);

void waitUntilWritable(int descriptor);

} // namespace tutti::runtime
