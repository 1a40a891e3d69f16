// Checks a parsed program, and works out what its names mean. OpenJ has no static types, so most
// of the work is on variables, in four steps:
//
//   checker.cpp           finds the function of each call, and the variable of each assignment
//   flow_analysis.cpp     follows each function, to see which variables are assigned where
//   dynamic_scope.cpp     follows the calls, to see which variables callees can read
//   unassigned_reads.cpp  warns of the reads that can find nothing
#pragma once

#include "frontends/common/frontend.h"
#include "frontends/openj/ast.h"

namespace tutti::openj {

void checkProgram(Program& program, Compilation& compilation);

} // namespace tutti::openj
