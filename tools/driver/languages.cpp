#include "tools/driver/languages.h"

#include "frontends/iml/frontend.h"
#include "frontends/jateste/frontend.h"
#include "frontends/jypa/frontend.h"
#include "frontends/kideb/frontend.h"
#include "frontends/openj/frontend.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Path.h>

namespace tutti::driver {

llvm::ArrayRef<Language> languages() {
  static constexpr Language table[] = {
      {"iml", "IML", ".iml", /*hasTests=*/false, iml::makeFrontend},
      {"kideb", "KIDEB", ".kib", /*hasTests=*/false, kideb::makeFrontend},
      {"jateste", "JaTesté", ".jt", /*hasTests=*/true, jateste::makeFrontend},
      {"jypa", "Jypa", ".jypa", /*hasTests=*/false, jypa::makeFrontend,
       /*translatesToPython=*/true},
      {"openj", "OpenJ", ".oj", /*hasTests=*/false, openj::makeFrontend},
  };
  return table;
}

llvm::Expected<const Language*> languageOfFile(llvm::StringRef path) {
  for (const Language& language : languages())
    if (llvm::sys::path::extension(path).equals_insensitive(language.extension))
      return &language;
  auto names = llvm::map_range(languages(), [](const Language& language) { return language.name; });
  std::string subject = path == "-" ? "standard input" : "'" + path.str() + "' from its extension";
  return llvm::createStringError("cannot tell the language of " + subject + "; pass --lang " +
                                 llvm::join(names, "|"));
}

} // namespace tutti::driver
