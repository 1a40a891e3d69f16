// Parses a program: its main file and, once each, the files that are included.
#pragma once

#include "frontends/common/frontend.h"
#include "frontends/jateste/ast.h"

namespace tutti::jateste {

/// Returns false if a file is missing, or too broken for the checker.
bool parseProgram(const SourceFile& mainFile, Program& program, Compilation& compilation);

} // namespace tutti::jateste
