// Describes a syntax tree for `--emit ast` and `--emit ast-dot`.
#pragma once

#include "frontends/common/outline.h"
#include "frontends/jateste/ast.h"

namespace tutti::jateste {

/// The file must be free of syntax errors.
Outline outlineOf(const File& file);

} // namespace tutti::jateste
