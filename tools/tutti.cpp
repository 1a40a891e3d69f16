// The `tutti` command.
#include "tools/driver/command_line.h"
#include "tools/driver/commands.h"

int main(int argumentCount, char** arguments) {
  using namespace tutti::driver;
  std::variant<Request, int> parsed = parseCommandLine(argumentCount, arguments);
  const Request* request = std::get_if<Request>(&parsed);
  return request ? execute(*request) : *std::get_if<int>(&parsed);
}
