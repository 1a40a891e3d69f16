// Buffered standard input. Everything that a program reads passes through here.
#pragma once

namespace tutti::runtime {

/// Takes no more from standard input than the program asks for, as other processes share it.
void disableReadAhead();

} // namespace tutti::runtime
