// A loop without effects need not end, and what comes after it must then never happen. LLVM's
// induction variable pass forgets that. If a loop has no effects, the pass decides at its start
// through which exit it will leave, although an inner loop may never let it get there:
//
//   for (i = 0; i < n; i++)                    if (n > 10) fail()
//     check(i < 10)           must not be      for (i = 0; i < n; i++)
//     while (k != goal) …                        while (k != goal) …
#pragma once

namespace llvm {
class Loop;
class PassInstrumentationCallbacks;
} // namespace llvm

namespace tutti::codegen {

/// Whether one iteration can run a block twice. That includes cycles with two ways in, which LLVM
/// does not count as loops.
bool hasInnerCycle(const llvm::Loop& loop);

/// Has the pipeline decide exits early only for loops without inner cycles.
void respectEndlessLoops(llvm::PassInstrumentationCallbacks& callbacks);

} // namespace tutti::codegen
