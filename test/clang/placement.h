// Works out the registers and stack slots that LLVM gives a function's arguments on x86-64. Two
// compilers may write one signature differently, and are compatible if these agree.
#pragma once

#include <string>

namespace llvm {
class Function;
} // namespace llvm

namespace tutti::test {

/// Such as "rdi xmm0 stack[24] -> rax xmm0". The function may be null.
std::string placementOf(const llvm::Function* function);

} // namespace tutti::test
