// Prints floats in their shortest forms. This is apart from output.cpp so that only the programs
// which need text/float_text.cpp link it.
#include "runtime/abi/functions.h"
#include "runtime/io/output.h"
#include "runtime/text/number_text.h"

namespace tutti::runtime {

void tutti_print_shortest(double value) { writeOutput(NumberText::shortestForm(value).view()); }
void tutti_print_pointed(double value) { writeOutput(NumberText::pointedForm(value).view()); }

} // namespace tutti::runtime
