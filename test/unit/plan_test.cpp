// The driver's policy: the phases, passes, level, tier and outputs that each request is given.
#include "tools/driver/plan.h"

#include "ir/passes/pass_manager.h"

#include <catch2/catch.hpp>

using namespace tutti;
using namespace tutti::driver;
using enum Phase;

namespace {

constexpr ModuleSummary smallAndReplayable{true, 1};
constexpr ModuleSummary largeAndReplayable{true, maxOptimisedTestSize + 1};
constexpr ModuleSummary largeAndIrreversible{false, maxOptimisedTestSize + 1};

Request requestTo(Command command, Artefact artefact = Artefact::Executable) {
  Request request;
  request.command = command;
  request.artefact = artefact;
  request.files = {"folder/sort.jt"};
  return request;
}

bool runsPass(const Request& request, llvm::StringRef pass) {
  return llvm::is_contained(planFor(request).passes, pass);
}

} // namespace

TEST_CASE("a plan stops at the phase that makes what is wanted") {
  auto phasesFor = [](Artefact artefact) {
    return planFor(requestTo(Command::Build, artefact)).phases;
  };
  CHECK(planFor(requestTo(Command::Check)).phases == std::vector{Parse, Check});
  CHECK(phasesFor(Artefact::Tokens) == std::vector{PrintTokens});
  CHECK(phasesFor(Artefact::Ast) == std::vector{Parse, PrintAst});
  CHECK(phasesFor(Artefact::Python) == std::vector{Parse, Check, TranslateToPython});
  CHECK(phasesFor(Artefact::Tir) == std::vector{Parse, Check, Lower, RunPasses, PrintTir});
  CHECK(phasesFor(Artefact::Executable) ==
        std::vector{Parse, Check, Lower, RunPasses, EmitObject, Link});
}

TEST_CASE("a library has its exports checked, whatever is emitted") {
  CHECK(planFor(requestTo(Command::Build, Artefact::CHeader)).phases ==
        std::vector{Parse, Check, Lower, CheckExports, PrintCHeader});
  Request request = requestTo(Command::Build, Artefact::Llvm);
  CHECK_FALSE(runsPass(request, "keep-for-c"));
  request.buildsLibrary = true;
  CHECK(planFor(request).goal == Goal::Library);
  CHECK(llvm::is_contained(planFor(request).phases, CheckExports));
  CHECK(runsPass(request, "keep-for-c"));
}

TEST_CASE("a run leaves the optimiser and LLVM until native code is wanted") {
  Plan plan = planFor(requestTo(Command::Run));
  CHECK(plan.action == Action::RunInProcess);
  CHECK(plan.phases == std::vector{Parse, Check, Lower, RunEarlyPasses});
  CHECK(plan.nativePhases == std::vector{RunPasses, EmitObject});
  CHECK(plan.code.cpu == "native");
  CHECK_FALSE(plan.code.definesMain);
}

TEST_CASE("a run with C libraries links an executable") {
  Request request = requestTo(Command::Run);
  request.libraries = {"helper.o"};
  Plan plan = planFor(request);
  CHECK(plan.action == Action::RunExecutable);
  CHECK(plan.phases.back() == Link);
  CHECK(plan.code.definesMain);
}

TEST_CASE("a run starts in the interpreter unless something rules that out") {
  Request request = requestTo(Command::Test);
  CHECK(chooseTier(planFor(request), smallAndReplayable) == Tier::Interpreter);
  CHECK(chooseTier(planFor(request), {false, 1}) == Tier::Native);
  SECTION("a level") { request.optimisationLevel = 2; }
  SECTION("a debugger") { request.hasDebugInfo = true; }
  SECTION("coverage") { request.tests["coverage"]; }
  CHECK(chooseTier(planFor(request), smallAndReplayable) == Tier::Native);
}

TEST_CASE("only large tests that must wait for LLVM are left unoptimised") {
  Request request = requestTo(Command::Test);
  CHECK(chooseOptimisationLevel(planFor(request), largeAndIrreversible) == 0);
  CHECK(chooseOptimisationLevel(planFor(request), {false, maxOptimisedTestSize}) == 2);
  CHECK(chooseOptimisationLevel(planFor(request), largeAndReplayable) == 2);
  CHECK(chooseOptimisationLevel(planFor(requestTo(Command::Run)), largeAndIrreversible) == 2);
  request.optimisationLevel = 3;
  CHECK(chooseOptimisationLevel(planFor(request), largeAndIrreversible) == 3);
}

TEST_CASE("at -O0, TIR is printed as it was lowered, but LLVM is spared what is unreachable") {
  Request request = requestTo(Command::Build, Artefact::Tir);
  CHECK(runsPass(request, "default"));
  request.optimisationLevel = 0;
  CHECK_FALSE(runsPass(request, "default"));
  CHECK_FALSE(runsPass(request, "remove-unreachable"));
  request.artefact = Artefact::Llvm;
  CHECK(runsPass(request, "remove-unreachable"));
  CHECK(runsPass(request, "expand-guards"));
}

TEST_CASE("coverage counts lines before any pass removes them") {
  Request request = requestTo(Command::Test);
  CHECK_FALSE(runsPass(request, "count-lines"));
  request.tests["coverage"];
  CHECK(planFor(request).passes.front() == "count-lines");
  CHECK_FALSE(llvm::is_contained(planFor(request).phases, RunEarlyPasses));
}

TEST_CASE("every pass that a plan names exists") {
  Request request = requestTo(Command::Run);
  request.optimisationLevel = GENERATE(0U, 2U);
  request.buildsLibrary = true;
  if (GENERATE(false, true))
    request.tests["coverage"];
  Plan plan = planFor(request);
  for (llvm::StringRef name : llvm::concat<llvm::StringRef>(plan.earlyPasses, plan.passes))
    CHECK(toString(ir::PassManager().add(name)).empty());
}

TEST_CASE("-g keeps all variables unless a level or coverage is asked for") {
  Request request = requestTo(Command::Build);
  CHECK(planFor(request).debugging == ir::Debugging::None);
  request.hasDebugInfo = true;
  CHECK(planFor(request).debugging == ir::Debugging::Full);
  CHECK(planFor(request).code.optimisationLevel == 0);
  SECTION("a level") { request.optimisationLevel = 1; }
  SECTION("coverage") { request.tests["coverage"]; }
  CHECK(planFor(request).debugging == ir::Debugging::Optimised);
}

TEST_CASE("main is wrapped for a debugger only where Tutti links") {
  Request request = requestTo(Command::Build);
  request.hasDebugInfo = true;
  CHECK(planFor(request).code.wrapsMain);
  request.artefact = Artefact::Object;
  CHECK_FALSE(planFor(request).code.wrapsMain);
}

TEST_CASE("generated tests are compiled only if they may run") {
  Request request = requestTo(Command::Test);
  CHECK_FALSE(planFor(request).keepsGeneratedTests);
  request.tests["generate"];
  CHECK(planFor(request).keepsGeneratedTests);
  CHECK(planFor(requestTo(Command::Build)).keepsGeneratedTests);
}

TEST_CASE("text goes to standard output, and other outputs are named after the source") {
  CHECK(planFor(requestTo(Command::Build, Artefact::Assembly)).outputPath == "-");
  CHECK(planFor(requestTo(Command::Build, Artefact::Object)).outputPath == "sort.o");
  CHECK(planFor(requestTo(Command::Build, Artefact::Library)).outputPath == "libsort.a");
  Request request = requestTo(Command::Build);
  CHECK(planFor(request).outputPath == "sort");
  CHECK(planFor(request).outputMode == FileMode::Executable);
  request.buildsTests = true;
  request.files = {"-"};
  CHECK(planFor(request).outputPath == "program-test");
  request.output = "chosen";
  CHECK(planFor(request).outputPath == "chosen");
}

TEST_CASE("a language is refused for a plan that needs what it lacks") {
  Language language{"plain", "Plain", ".plain", nullptr};
  auto refusal = [&](const Request& request) {
    return toString(checkLanguageSupports(planFor(request), language));
  };
  CHECK(refusal(requestTo(Command::Run)).empty());
  CHECK(refusal(requestTo(Command::Test)) == "Plain programs have no tests");
  CHECK(refusal(requestTo(Command::Build, Artefact::Python)) ==
        "Plain programs cannot be translated to Python");
}
