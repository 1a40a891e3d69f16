#include "tools/driver/languages.h"

#include "frontends/jateste/frontend.h"
#ifdef TUTTI_HAS_iml
#include "frontends/iml/frontend.h"
#endif
#ifdef TUTTI_HAS_kideb
#include "frontends/kideb/frontend.h"
#endif
#ifdef TUTTI_HAS_jypa
#include "frontends/jypa/frontend.h"
#endif
#ifdef TUTTI_HAS_openj
#include "frontends/openj/frontend.h"
#endif

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Path.h>

namespace tutti::driver {

llvm::ArrayRef<Language> languages() {
  static constexpr Language table[] = {
      {"jateste", "JaTesté", ".jt", /*hasTests=*/true, jateste::makeFrontend},
#ifdef TUTTI_HAS_iml
      {"iml", "IML", ".iml", /*hasTests=*/false, iml::makeFrontend},
#endif
#ifdef TUTTI_HAS_kideb
      {"kideb", "KIDEB", ".kib", /*hasTests=*/false, kideb::makeFrontend},
#endif
#ifdef TUTTI_HAS_jypa
      {"jypa", "Jypa", ".jypa", /*hasTests=*/false, jypa::makeFrontend,
       /*translatesToPython=*/true},
#endif
#ifdef TUTTI_HAS_openj
      {"openj", "OpenJ", ".oj", /*hasTests=*/false, openj::makeFrontend},
#endif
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
