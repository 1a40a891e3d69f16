// Chooses the language of a file, and converts the options for tests.
#include "tools/driver/request.h"

#include <llvm/ADT/StringExtras.h>

namespace tutti::driver {

llvm::Expected<const Language*> Request::languageOf(llvm::StringRef path) const {
  if (language)
    return language;
  for (const Language& known : languages)
    if (known.hasExtensionOf(path))
      return &known;
  auto names = llvm::map_range(languages, [](const Language& known) { return known.name; });
  std::string subject = path == "-" ? "standard input" : "'" + path.str() + "' from its extension";
  return llvm::createStringError("cannot tell the language of " + subject + "; pass --lang " +
                                 llvm::join(names, "|"));
}

runtime::TestOptions asTestOptions(const TestArguments& arguments) {
  runtime::TestOptions options;
  for (const runtime::TestOption& option : runtime::testOptionTable)
    if (auto given = arguments.find(option.name); given != arguments.end())
      option.set(options, given->second.c_str());
  return options;
}

std::vector<std::string> asCommandLine(const TestArguments& arguments) {
  std::vector<std::string> words;
  for (const runtime::TestOption& option : runtime::testOptionTable)
    if (auto given = arguments.find(option.name); given != arguments.end())
      words.push_back("--" + given->first + (option.isFlag() ? "" : "=" + given->second));
  return words;
}

} // namespace tutti::driver
