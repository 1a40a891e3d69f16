// LLVM has hundreds of static constructors, spread over all of its code, and paging them in takes
// longer than most programs run. So `tutti` is linked (llvm_start.ld) to leave them until wanted.
#pragma once

namespace tutti::driver {

/// Call before any use of LLVM beyond its Support library. Later calls do nothing.
void startLlvm();

} // namespace tutti::driver
