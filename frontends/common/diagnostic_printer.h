// Shows diagnostics to a person: the message, the source line and a caret under the place.
#pragma once

#include "frontends/common/diagnostics.h"

#include <llvm/Support/raw_ostream.h>

namespace tutti {

/// Prints and removes all that `diagnostics` holds, in colour if `out` has that enabled.
void printDiagnostics(Diagnostics& diagnostics, const SourceManager& sources,
                      llvm::raw_ostream& out);

} // namespace tutti
