// How much memory a program may use before the kernel would end it without a message.
#pragma once

#include <cstddef>

namespace tutti::runtime {

/// Three quarters of the machine's memory, or of the lowest limit among the process's control
/// groups and their ancestors. The heap and the stack each stop there. The first call reads several
/// files, which takes too long for the start of every program.
size_t memoryLimit();

} // namespace tutti::runtime
