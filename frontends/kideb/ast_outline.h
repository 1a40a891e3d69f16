// Describes a syntax tree for `--emit ast` and `--emit ast-dot`.
#pragma once

#include "frontends/common/outline.h"
#include "frontends/kideb/ast.h"

namespace tutti::kideb {

/// Of the main file, which must be free of syntax errors.
Outline outlineOf(const Program& program, const SourceManager& sources);

} // namespace tutti::kideb
