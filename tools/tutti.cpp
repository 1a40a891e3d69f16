// The compiler with its five languages, which launcher.cpp starts.
#include "tools/driver/command_line.h"
#include "tools/driver/languages.h"

int main(int argumentCount, char** arguments) {
  return tutti::driver::runCommandLine(argumentCount, arguments, tutti::driver::languages());
}
