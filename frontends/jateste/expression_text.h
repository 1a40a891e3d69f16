// Writes expressions and types in one standard form, which the classic test report shows.
#pragma once

#include "frontends/jateste/ast.h"

namespace tutti::jateste {

/// Literals as spelt, a space around each binary operator, none after commas, and only the
/// parentheses that precedence needs.
std::string normalisedText(const Expr& expr);
std::string normalisedText(const TypeSyntax& type);

} // namespace tutti::jateste
