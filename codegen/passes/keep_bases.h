// For `a[i - 1000]`, LLVM may keep only `a - 1000` or `a + i`, and after a loop over `a[i]` only
// where the next step would have led. These point outside the array, so the collector would miss
// it. Therefore the array's own address is also stored in the frame.
//
//   p = a + i                        volatile base = a
//   allocate()            becomes    p = a + i
//   p[-1000]                         allocate()
//                                    p[-1000]
#pragma once

namespace llvm {
class Module;
} // namespace llvm

namespace tutti::codegen {

/// Runs after optimisation, while a function that can only fail still shows no effects.
void keepBasesVisible(llvm::Module& module);

} // namespace tutti::codegen
