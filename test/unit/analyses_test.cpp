// The call graph, and the cache of analyses: what it keeps, what it drops, and whom it catches.
#include "ir/analysis/analyses.h"
#include "ir/analysis/value_facts.h"
#include "test/unit/parsed_module.h"

using namespace tutti::ir;
using tutti::test::ParsedModule;

namespace {

constexpr llvm::StringLiteral twoFunctions = R"(
entry @main
func @main() -> i32 {
  %one: i32 = const 1
  %result: i32 = call @spin, %one
  return %result
}
func @spin(%n: i32) -> i32 {
  jump ^loop
^loop:
  %more: bool = read
  branch %more, ^loop, ^done
^done:
  return %n
}
)";

std::string namesOf(llvm::ArrayRef<Function*> functions) {
  std::string names;
  for (const Function* function : functions)
    names += function->name().str() + " ";
  return names;
}

} // namespace

TEST_CASE("The call graph") {
  ParsedModule module(R"(
func @top() -> void {
  call @even
  call @leaf
  call @even
  return
}
func @even() -> void {
  call @odd
  return
}
func @odd() -> void {
  call @even
  call @leaf
  return
}
func @leaf() -> void {
  return
}
func @indirect() -> void {
  %target: fn() -> void = function_address @foreign
  call_indirect %target
  return
}
func @foreign() -> void {
  call_c "abort"
  return
}
)");
  CallGraph calls(module);
  CHECK(namesOf(calls.callees(&module.function("top"))) == "even leaf ");
  CHECK(namesOf(calls.callers(&module.function("even"))) == "top odd ");
  CHECK(calls.callers(&module.function("foreign")).empty());
  CHECK(namesOf(calls.bottomUp()) == "leaf odd even top foreign indirect ");

  auto namesIf = [&](bool (CallGraph::*holds)(const Function*) const) {
    std::vector<Function*> found = calls.bottomUp().vec();
    std::erase_if(found, [&](const Function* function) { return !(calls.*holds)(function); });
    return namesOf(found);
  };
  // C may call back whatever has its address taken.
  CHECK(namesIf(&CallGraph::isRecursive) == "odd even foreign ");
  CHECK(namesIf(&CallGraph::mayReachC) == "foreign indirect ");
}

TEST_CASE("The cache of analyses") {
  ParsedModule module(twoFunctions);
  Function& main = module.function("main");
  Function& spin = module.function("spin");
  Analyses analyses(module);
  analyses.watch();
  auto complaint = [&] { return toString(analyses.verifyReported()); };
  CHECK(complaint().empty());

  SECTION("keeps loops until the branches of their function change") {
    CHECK(analyses.loops(spin).innermostFirst().size() == 1);
    spin.blocks()[1]->edges()[0].target = spin.blocks()[2];
    analyses.invalidate(Changed::Instructions | Changed::Calls);
    analyses.invalidate(main, Changed::Everything);
    CHECK(analyses.loops(spin).innermostFirst().size() == 1);
    CHECK(complaint() == "it changed the branches of @spin without saying so");

    analyses.invalidate(spin, Changed::Branches);
    CHECK(analyses.loops(spin).innermostFirst().empty());
    CHECK(complaint().empty());
  }

  SECTION("keeps the call graph until calls change") {
    CHECK(!analyses.callGraph().hasRecursion());
    main.entry()->instructions[1]->immediate = &main;
    analyses.invalidate(Changed::Instructions | Changed::Branches);
    CHECK(!analyses.callGraph().hasRecursion());
    CHECK(complaint() == "it changed calls without saying so");

    analyses.invalidate(main, Changed::Calls);
    CHECK(analyses.callGraph().hasRecursion());
    CHECK(complaint().empty());
  }

  SECTION("keeps facts until anything changes") {
    auto resultIs = [&](int number) {
      return analyses.valueFacts().ofResult(&spin).isAlways(Range::exactly(number));
    };
    auto pass = [&](int number) {
      main.entry()->instructions[0]->immediate = Constant(llvm::APInt(32, number));
    };
    CHECK(resultIs(1));
    pass(2);
    analyses.invalidate(Changed::None);
    CHECK(resultIs(1));
    CHECK(complaint() == "it changed instructions without saying so");

    analyses.invalidate(main, Changed::Instructions);
    CHECK(resultIs(2));
    CHECK(complaint().empty());

    // The report before the question does not cover a change after it.
    pass(3);
    CHECK(complaint() == "it changed instructions without saying so");
  }

  SECTION("must be told of a function that goes") {
    module.functions.erase(module.functions.begin());
    analyses.invalidate(Changed::Calls);
    CHECK(complaint() == "it changed which functions there are without saying so");
    analyses.invalidate(Changed::Everything);
    CHECK(complaint().empty());
  }
}
