// What checkers are built from: scopes, spelling suggestions and diagnostics.
#include "frontends/common/diagnostics.h"
#include "frontends/common/scopes.h"
#include "frontends/common/spelling_suggester.h"

#include <catch2/catch.hpp>

using namespace tutti;

namespace {

constexpr Message anError = error("error {0}");
constexpr Message aWarning = warning("warning");

std::string closest(llvm::StringRef word, std::initializer_list<llvm::StringRef> candidates) {
  SpellingSuggester suggester(word);
  for (llvm::StringRef candidate : candidates)
    suggester.consider(candidate);
  return suggester.best().str();
}

} // namespace

TEST_CASE("an inner scope shadows until it ends") {
  int outer = 0;
  int inner = 0;
  Scopes<int> scopes;
  Scopes<int>::Scope outerScope(scopes, {});
  CHECK(scopes.declare("x", &outer) == nullptr);
  {
    Scopes<int>::Scope innerScope(scopes, {});
    CHECK(scopes.find("x") == &outer);
    CHECK(scopes.declare("x", &inner) == nullptr);
    CHECK(scopes.declare("y", &inner) == nullptr);
    CHECK(scopes.find("x") == &inner);
  }
  CHECK(scopes.find("x") == &outer);
  CHECK(scopes.find("y") == nullptr);
}

TEST_CASE("a second declaration in one scope leaves the first") {
  int first = 0;
  int second = 0;
  Scopes<int> scopes;
  scopes.declare("x", &first);
  CHECK(scopes.declare("x", &second) == &first);
  CHECK(scopes.find("x") == &first);
}

TEST_CASE("the closest name is suggested, if it is close enough") {
  CHECK(closest("totl", {"count", "total"}) == "total");
  CHECK(closest("itn", {"int"}) == "int");
  CHECK(closest("TOTAL", {"totals", "total"}) == "total");
  CHECK(closest("cat", {"car", "can"}) == "car");
  CHECK(closest("x", {"y"}).empty());
  CHECK(closest("width", {"height", "width"}).empty());
}

TEST_CASE("diagnostics come out in the order of the source") {
  Diagnostics diagnostics;
  diagnostics.report(anError, SourceRange::at(9), "late");
  diagnostics.report(anError, SourceRange::at(2), "early").suggest("this").help("").help("advice");
  std::vector<Diagnostic> all = diagnostics.take();
  REQUIRE(all.size() == 2);
  CHECK(all[0].text == "error early; did you mean 'this'?");
  CHECK(all[0].notes.size() == 1);
  CHECK(all[1].text == "error late");
  CHECK(diagnostics.take().empty());
  CHECK(diagnostics.hasErrors());
}

TEST_CASE("the policy decides what a warning is") {
  WarningPolicy policy =
      GENERATE(WarningPolicy::Show, WarningPolicy::Hide, WarningPolicy::AsErrors);
  Diagnostics diagnostics(policy);
  diagnostics.report(aWarning, SourceRange::at(0)).help("advice");
  CHECK(diagnostics.hasErrors() == (policy == WarningPolicy::AsErrors));
  CHECK(diagnostics.take().empty() == (policy == WarningPolicy::Hide));
}

TEST_CASE("errors past the limit are dropped") {
  Diagnostics diagnostics;
  for (size_t count = 0; count < Diagnostics::maxErrors; ++count)
    diagnostics.report(anError, SourceRange::at(0), count);
  CHECK_FALSE(diagnostics.isMuted());
  diagnostics.report(anError, SourceRange::at(0), "too many");
  CHECK(diagnostics.isMuted());
  CHECK(diagnostics.take().size() == Diagnostics::maxErrors);
}
