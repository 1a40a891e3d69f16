// One table of options, which `getopt_long` reads here, and the driver for its own command line.
#include "runtime/harness/options.h"

#include "runtime/abi/layouts.h"
#include "runtime/io/output.h"
#include "runtime/system/descriptors.h"

#include <cmath>
#include <cstdlib>
#include <getopt.h>
#include <iterator>
#include <strings.h>

namespace tutti::runtime {
namespace {

const char* setFormat(TestOptions& options, const char* value) {
  std::string_view name = value;
  if (name == "text")
    options.format = ReportFormat::Text;
  else if (name == "classic")
    options.format = ReportFormat::Classic;
  else if (name == "junit")
    options.format = ReportFormat::Junit;
  else if (name == "tap")
    options.format = ReportFormat::Tap;
  else
    return "'text', 'classic', 'junit' or 'tap'";
  return nullptr;
}

const char* setColour(TestOptions& options, const char* value) {
  if (strcasecmp(value, "auto") == 0)
    options.usesColour.reset();
  else if (strcasecmp(value, "always") == 0 || strcasecmp(value, "never") == 0)
    options.usesColour = strcasecmp(value, "always") == 0;
  else
    return "'auto', 'always' or 'never'";
  return nullptr;
}

const char* setGenerate(TestOptions& options, const char* /*value*/) {
  options.generates = true;
  return nullptr;
}

const char* setCoverage(TestOptions& options, const char* value) {
  options.coveragePath = value;
  return *value == '\0' ? "the path of a file" : nullptr;
}

const char* setFilter(TestOptions& options, const char* value) {
  options.filter = value;
  return nullptr;
}

const char* setTimeout(TestOptions& options, const char* value) {
  char* end = nullptr;
  options.timeoutSeconds = std::strtod(value, &end);
  bool valid = *end == '\0' && options.timeoutSeconds > 0 && std::isfinite(options.timeoutSeconds);
  return valid ? nullptr : "a positive number of seconds";
}

[[noreturn]] void refuse(const char* program, std::initializer_list<std::string_view> cause) {
  writeStandardError({program, ": error: "});
  writeStandardError(cause);
  writeStandardError({"\n"});
  std::exit(usageErrorStatus);
}

[[noreturn]] void showHelp(const char* program) {
  writeOutput({"Usage: ", program, " [OPTIONS]\nRuns the tests compiled into this program.\n\n"});
  for (const TestOption& option : testOptionTable)
    writeOutput({"  --", option.name, " ", option.placeholder, "\n      ", option.help, "\n"});
  flushOutput();
  std::exit(EXIT_SUCCESS);
}

} // namespace

const TestOption testOptionTable[] = {
    {"format", "text|classic|junit|tap", "The form of the report (default: text)", setFormat},
    {"filter", "NAME", "Test only the function NAME, or else those whose names contain NAME",
     setFilter},
    {"timeout", "SECONDS", "How long one test block may run (default: 10)", setTimeout},
    {"generate", "", "Also call each function on boundary values", setGenerate},
    {"coverage", "FILE", "Write an lcov trace, and list the lines that no test reached",
     setCoverage},
    {"color", "auto|always|never", "Colour in the text report", setColour},
};

void parseTestOptions(int argumentCount, char** arguments, TestOptions& options) {
  constexpr int count = std::size(testOptionTable);
  option longOptions[count + 2] = {};
  for (int i = 0; i < count; ++i)
    longOptions[i] = {testOptionTable[i].name,
                      testOptionTable[i].isFlag() ? no_argument : required_argument, nullptr, i};
  longOptions[count] = {"help", no_argument, nullptr, 'h'};

  const char* program = arguments[0];
  optind = 1;
  while (optind < argumentCount) {
    const char* argument = arguments[optind];
    int found = getopt_long(argumentCount, arguments, "+:h", longOptions, nullptr);
    if (found == 'h')
      showHelp(program);
    if (found == ':')
      refuse(program, {argument, " needs a value"});
    if (found < 0 || found >= count)
      refuse(program, {"unknown option '", argument, "'; see --help"});
    const TestOption& known = testOptionTable[found];
    if (const char* expected = known.set(options, optarg))
      refuse(program, {"--", known.name, ": expected ", expected, ", not '", optarg, "'"});
  }
}

} // namespace tutti::runtime
