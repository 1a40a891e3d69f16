// The pipeline, step by step. `make` is all of it in one function.
#include "tools/driver/session.h"

#include "codegen/c/c_header.h"
#include "codegen/native_module.h"
#include "codegen/output/linker.h"
#include "codegen/output/static_library.h"
#include "frontends/common/diagnostic_printer.h"
#include "ir/passes/pass_manager.h"
#include "ir/text/printer.h"
#include "runtime/system/descriptors.h"
#include "tools/driver/crash_report.h"
#include "tools/driver/llvm_start.h"
#include "tools/driver/process.h"
#include "tools/driver/tiers.h"

#include <llvm/ADT/Sequence.h>
#include <llvm/Support/BuryPointer.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Process.h>

namespace tutti::driver {
namespace {

constexpr Message missingCFunction =
    error("the C function '{0}' is not in libc, libm or a library on the command line");
constexpr Message reservedExport =
    error("'{0}' cannot be exported, as the runtime uses that name; rename it or make it private");

/// In TIR instructions. LLVM would spend longer on more than most tests run.
constexpr size_t largestOptimisedTests = 10'000;

bool isLarge(const ir::Module& module) {
  size_t size = 0;
  for (const auto& function : module.functions)
    size += function->instructionCount();
  return size > largestOptimisedTests;
}

Goal goalOf(const Request& request) {
  if (request.command == Command::Check)
    return Goal::Check;
  if (request.wantsLibrary())
    return Goal::Library;
  return request.command == Command::Test || request.buildsTests ? Goal::Tests : Goal::Program;
}

std::string textFrom(llvm::function_ref<void(llvm::raw_ostream&)> print) {
  std::string text;
  llvm::raw_string_ostream out(text);
  print(out);
  return text;
}

} // namespace

Session::Session(const Request& request, PhaseTimer& timer)
    : request_(request), timer_(timer),
      verifies_(llvm::sys::Process::GetEnv("TUTTI_VERIFY").has_value()) {
  compilation_.goal = goalOf(request);
  compilation_.allowGlobals = request.allowGlobals;
  compilation_.diagnostics = Diagnostics(request.warnings);
}

llvm::Error Session::open(llvm::StringRef path) {
  llvm::Expected<const Language*> language = request_.languageOf(path);
  // A file that cannot be read is the more basic fault; but do not wait for input only to refuse
  // it.
  if (language || path != "-") {
    if (llvm::Error error = compilation_.sources.load(path).moveInto(file_)) {
      llvm::consumeError(language.takeError());
      return llvm::createStringError("cannot read '" + path + "': " + toString(std::move(error)));
    }
  }
  if (!language)
    return language.takeError();
  if (compilation_.goal == Goal::Tests && !(*language)->hasTests)
    return llvm::createStringError((*language)->title + " programs have no tests");
  if (request_.artefact == Artefact::Python && !(*language)->translatesToPython)
    return llvm::createStringError((*language)->title + " programs cannot be translated to Python");
  frontend_ = (*language)->makeFrontend(compilation_);
  timer_.finished("read");
  return llvm::Error::success();
}

bool Session::parse() {
  Activity activity("parsing", compilation_);
  bool isComplete = frontend_->parse(*file_);
  timer_.finished("parse");
  return isComplete;
}

llvm::Error Session::check() {
  if (parse()) {
    Activity activity("checking", compilation_);
    frontend_->check();
  }
  timer_.finished("check");
  return finishDiagnostics();
}

llvm::Error Session::finishDiagnostics() {
  std::string text = textFrom([this](llvm::raw_ostream& out) {
    out.enable_colors(request_.usesColour);
    printDiagnostics(compilation_.diagnostics, compilation_.sources, out);
  });
  runtime::writeStandardError({text});
  return compilation_.diagnostics.hasErrors() ? llvm::make_error<SourceErrors>()
                                              : llvm::Error::success();
}

llvm::Expected<std::string> Session::make(Artefact artefact) {
  if (artefact < Artefact::Python)
    return describeSyntax(artefact);
  if (llvm::Error error = check())
    return error;
  if (artefact == Artefact::Python) {
    Activity activity("translating to Python", compilation_);
    std::string python = frontend_->translateToPython();
    if (llvm::Error error = finishDiagnostics())
      return error;
    return python;
  }
  if (llvm::Error error = lower())
    return error;
  if (artefact == Artefact::CHeader)
    return codegen::cHeaderFor(compilation_.module);
  if (artefact == Artefact::Tir) {
    runPasses(passesFor(artefact), timer_);
    return textFrom([this](llvm::raw_ostream& out) { ir::print(compilation_.module, out); });
  }

  llvm::Expected<std::string> code = generateCode(artefact, timer_);
  if (!code || artefact <= Artefact::Object)
    return code;
  llvm::Expected<std::string> linked = artefact == Artefact::Library
                                           ? codegen::makeStaticLibrary(*code, runtimeArchivePath())
                                           : link(*code);
  timer_.finished("link");
  return linked;
}

llvm::Error Session::prepare() {
  if (llvm::Error error = check())
    return error;
  if (llvm::Error error = lower())
    return error;
  // The other passes can wait for native code. Coverage must also list what nothing reaches.
  if (!measuresCoverage())
    runPasses({"remove-unreachable"}, timer_);
  return llvm::Error::success();
}

bool Session::canRunInTiers() const {
  // The counts for coverage are irreversible too, but a pass has yet to add them.
  return !request_.optimisationLevel && !measuresCoverage() && compilation_.module.canBeReplayed();
}

int Session::runInTiers() {
  auto compile = [this](PhaseTimer& timer) {
    std::optional<llvm::Expected<std::string>> object;
    runWithDeepStack([&] {
      object.emplace(generateCode(Artefact::Object, timer));
      return 0;
    });
    return std::move(*object);
  };
  return driver::runInTiers(compilation_.module, request_.tests, compile, timer_);
}

llvm::Expected<const runtime::Program*> Session::load() {
  llvm::Expected<std::string> object = generateCode(Artefact::Object, timer_);
  if (!object)
    return object.takeError();
  codegen::Jit& jit = jit_.emplace();
  if (request_.hasDebugInfo)
    jit.showToDebugger();
  for (const ir::Instruction* call : compilation_.module.callsOfC())
    if (!jit.bindSystemFunction(call->symbol()))
      reportAt(call->location, missingCFunction, call->symbol());
  if (llvm::Error error = finishDiagnostics())
    return error;
  llvm::Expected<const runtime::Program*> program = jit.load(*object);
  timer_.finished("load");
  return program;
}

llvm::Expected<std::string> Session::link(llvm::StringRef object) {
  const ir::Module& module = compilation_.module;
  llvm::StringSet<> undefined;
  llvm::Expected<std::string> executable = codegen::linkExecutable(
      {object, runtimeArchivePath(), request_.libraries, module.usesBigIntegers(),
       request_.linksStatically, /*wrapsMain=*/request_.hasDebugInfo},
      [&](llvm::StringRef symbol) { undefined.insert(symbol); });
  for (const ir::Instruction* call : module.callsOfC())
    if (undefined.contains(call->symbol()))
      reportAt(call->location, missingCFunction, call->symbol());
  if (llvm::Error error = finishDiagnostics()) {
    llvm::consumeError(executable.takeError());
    return error;
  }
  return executable;
}

llvm::Error Session::checkExports() {
  if (!compilation_.module.isLibrary)
    return llvm::createStringError("this language cannot make a library for C");
  startLlvm();
  llvm::Expected<llvm::StringSet<>> taken = codegen::symbolsOfRuntime(runtimeArchivePath());
  if (!taken)
    return taken.takeError();
  for (const ir::Export& exported : compilation_.module.exports)
    if (taken->contains(exported.symbol))
      reportAt(exported.function->location(), reservedExport, exported.symbol);
  return finishDiagnostics();
}

/// For what is found after the frontend has finished. `name` stands at `location`.
void Session::reportAt(ir::Location location, const Message& message, llvm::StringRef name) {
  const SourceFile& file = compilation_.sources.files()[location.file];
  SourceOffset offset =
      *llvm::partition_point(llvm::seq_inclusive(file.start(), file.end()), [&](SourceOffset at) {
        ir::Location other = file.locate(at);
        return std::pair(other.line, other.column) < std::pair(location.line, location.column);
      });
  auto end = static_cast<SourceOffset>(offset + name.size());
  compilation_.diagnostics.report(message, SourceRange{offset, end}, name);
}

llvm::Expected<std::string> Session::describeSyntax(Artefact artefact) {
  Activity activity("describing the syntax", compilation_);
  std::string tokens;
  if (artefact == Artefact::Tokens)
    tokens = textFrom([this](llvm::raw_ostream& out) { frontend_->printTokens(*file_, out); });
  else
    frontend_->parse(*file_);
  timer_.finished("parse");
  if (llvm::Error error = finishDiagnostics())
    return error;
  if (artefact == Artefact::Tokens)
    return tokens;
  std::optional<Outline> outline = frontend_->outline();
  if (!outline)
    return llvm::createStringError("this language cannot show its syntax tree");
  return textFrom([&](llvm::raw_ostream& out) {
    artefact == Artefact::Ast ? outline->printText(out) : outline->printDot(out);
  });
}

llvm::Error Session::lower() {
  Activity activity("lowering to TIR", compilation_);
  // The jumps that are placed for a debugger would be counted as lines.
  bool keepsVariables = request_.optimisationLevel == 0U && !measuresCoverage();
  if (request_.hasDebugInfo)
    compilation_.module.source.debugging =
        keepsVariables ? ir::Debugging::Full : ir::Debugging::Optimised;
  frontend_->lower();
  frontend_.reset();
  // A test executable keeps them, as it may be asked for them later.
  if (request_.command == Command::Test && !request_.tests.contains("generate"))
    std::erase_if(compilation_.module.tests, [](const ir::Test& test) { return test.isGenerated; });
  timer_.finished("lower to TIR");
  return request_.wantsLibrary() ? checkExports() : llvm::Error::success();
}

std::vector<llvm::StringRef> Session::passesFor(Artefact artefact) const {
  std::vector<llvm::StringRef> names;
  if (measuresCoverage())
    names.emplace_back("count-lines");
  if (compilation_.module.isLibrary)
    names.emplace_back("keep-for-c");
  if (!compilation_.module.callsOfC().empty())
    names.emplace_back("hold-variables-for-c");
  if (request_.optimisationLevel != 0U)
    names.emplace_back("default");
  else if (artefact != Artefact::Tir)
    names.emplace_back("remove-unreachable");
  return names;
}

void Session::runPasses(llvm::ArrayRef<llvm::StringRef> names, PhaseTimer& timer) {
  Activity activity("optimising TIR", compilation_);
  ir::PassManager passes;
  for (llvm::StringRef name : names)
    llvm::cantFail(passes.add(name));
  crashOn(passes.run(compilation_.module, verifies_));
  timer.finished("TIR passes");
}

llvm::Expected<std::string> Session::generateCode(Artefact artefact, PhaseTimer& timer) {
  runPasses(passesFor(artefact), timer);
  Activity activity("generating code", compilation_);
  startLlvm();
  timer.finished("start LLVM");
  bool isBuild = request_.command == Command::Build;
  bool prefersQuickCompile =
      request_.command == Command::Test && !canRunInTiers() && isLarge(compilation_.module);
  auto native = codegen::NativeModule::create(
      compilation_.module,
      {.optimisationLevel = request_.optimisationLevel.value_or(prefersQuickCompile ? 0 : 2),
       .cpu = isBuild ? request_.cpu : "native",
       .definesMain = isBuild || artefact == Artefact::Executable,
       .presetArguments = asCommandLine(request_.tests),
       .hasDebugInfo = request_.hasDebugInfo,
       .gdbScript = request_.hasDebugInfo ? gdbScriptPath() : "",
       .wrapsMain = request_.hasDebugInfo && artefact == Artefact::Executable});
  if (!native)
    return native.takeError();
  if (verifies_)
    crashOn(native->verify());
  timer.finished("lower to LLVM IR");
  native->optimise();
  timer.finished("LLVM passes");
  if (artefact == Artefact::Llvm)
    return native->llvmText();
  std::string code = artefact == Artefact::Assembly ? native->assembly() : native->object();
  timer.finished("machine code");
  // Freeing it would take a while, and only a program that runs here could use the room.
  if (isBuild)
    llvm::BuryPointer(std::make_unique<codegen::NativeModule>(std::move(*native)));
  return code;
}

std::vector<std::string> Session::inputs() const {
  std::vector<std::string> paths;
  for (const SourceFile& file : compilation_.sources.files())
    if (file.identity && (&file != file_ || request_.files.front() != "-"))
      paths.push_back(file.path());
  llvm::append_range(paths, request_.libraries);
  return paths;
}

bool Session::isInput(llvm::StringRef path) const {
  if (llvm::any_of(request_.libraries, [&](const std::string& library) {
        return llvm::sys::fs::equivalent(library, path);
      }))
    return true;
  llvm::sys::fs::UniqueID identity;
  return llvm::sys::fs::is_regular_file(path) && !llvm::sys::fs::getUniqueID(path, identity) &&
         llvm::any_of(compilation_.sources.files(),
                      [&](const SourceFile& file) { return file.identity == identity; });
}

} // namespace tutti::driver
