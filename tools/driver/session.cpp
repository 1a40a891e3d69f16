// A function for each phase, in the order of the pipeline.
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

std::string textFrom(llvm::function_ref<void(llvm::raw_ostream&)> print) {
  std::string text;
  llvm::raw_string_ostream out(text);
  print(out);
  return text;
}

} // namespace

Session::Session(const Plan& plan)
    : plan_(plan), verifies_(llvm::sys::Process::GetEnv("TUTTI_VERIFY").has_value()) {
  compilation_.goal = plan.goal;
  compilation_.allowGlobals = plan.allowGlobals;
  compilation_.diagnostics = Diagnostics(plan.warnings);
  compilation_.module.source.debugging = plan.debugging;
}

llvm::Error Session::open(llvm::StringRef path, llvm::Expected<const Language*> language) {
  readsStandardInput_ = path == "-";
  // An unreadable file is reported before an unknown language, unless that means waiting for input.
  if (language || !readsStandardInput_) {
    if (llvm::Error error = compilation_.sources.load(path).moveInto(file_)) {
      llvm::consumeError(language.takeError());
      return llvm::createStringError("cannot read '" + path + "': " + toString(std::move(error)));
    }
  }
  if (!language)
    return language.takeError();
  if (llvm::Error error = checkLanguageSupports(plan_, **language))
    return error;
  frontend_ = (*language)->makeFrontend(compilation_);
  return llvm::Error::success();
}

llvm::Expected<std::string> Session::run(llvm::ArrayRef<Phase> phases, PhaseTimer& timer) {
  for (Phase phase : phases)
    if (llvm::Error error = runPhase(phase, timer))
      return error;
  return std::move(output_);
}

llvm::Error Session::runPhase(Phase phase, PhaseTimer& timer) {
  auto timed = [&timer](llvm::StringRef name, llvm::Error result) {
    timer.finished(name);
    return result;
  };
  switch (phase) {
  case Phase::PrintTokens: return timed("parse", printTokens());
  case Phase::Parse: return timed("parse", parse());
  case Phase::PrintAst: return printAst(&Outline::printText);
  case Phase::PrintAstDot: return printAst(&Outline::printDot);
  case Phase::Check: return timed("check", check());
  case Phase::TranslateToPython: return translateToPython();
  case Phase::Lower: return timed("lower to TIR", lower());
  case Phase::CheckExports: return checkExports();
  case Phase::PrintCHeader: return codegen::cHeaderFor(module()).moveInto(output_);
  case Phase::RunEarlyPasses: return timed("TIR passes", runPasses(plan_.earlyPasses));
  case Phase::RunPasses: return timed("TIR passes", runPasses(plan_.passes));
  case Phase::PrintTir:
    output_ = textFrom([this](llvm::raw_ostream& out) { ir::print(module(), out); });
    return llvm::Error::success();
  case Phase::EmitLlvm:
  case Phase::EmitAssembly:
  case Phase::EmitObject: return emit(phase, timer);
  case Phase::Archive:
    return timed("link",
                 codegen::makeStaticLibrary(output_, runtimeArchivePath()).moveInto(output_));
  case Phase::Link: return timed("link", link());
  }
  llvm_unreachable("unknown phase");
}

llvm::Error Session::printTokens() {
  Activity activity("describing the syntax", compilation_);
  output_ = textFrom([this](llvm::raw_ostream& out) { frontend_->printTokens(*file_, out); });
  return flushDiagnostics();
}

/// Syntax errors do not fail this phase, so that the checker's errors can be printed among them.
llvm::Error Session::parse() {
  Activity activity("parsing", compilation_);
  isTreeCheckable_ = frontend_->parse(*file_);
  return llvm::Error::success();
}

llvm::Error Session::printAst(void (Outline::*print)(llvm::raw_ostream&) const) {
  Activity activity("describing the syntax", compilation_);
  if (llvm::Error error = flushDiagnostics())
    return error;
  std::optional<Outline> outline = frontend_->outline();
  if (!outline)
    return llvm::createStringError("this language cannot show its syntax tree");
  output_ = textFrom([&](llvm::raw_ostream& out) { std::invoke(print, *outline, out); });
  return llvm::Error::success();
}

llvm::Error Session::check() {
  if (isTreeCheckable_) {
    Activity activity("checking", compilation_);
    frontend_->check();
  }
  return flushDiagnostics();
}

llvm::Error Session::translateToPython() {
  Activity activity("translating to Python", compilation_);
  output_ = frontend_->translateToPython();
  return flushDiagnostics();
}

llvm::Error Session::lower() {
  Activity activity("lowering to TIR", compilation_);
  frontend_->lower();
  frontend_.reset();
  if (!plan_.keepsGeneratedTests)
    std::erase_if(compilation_.module.tests, [](const ir::Test& test) { return test.isGenerated; });
  return llvm::Error::success();
}

llvm::Error Session::checkExports() {
  if (!compilation_.module.isLibrary)
    return llvm::createStringError("this language cannot make a library for C");
  Activity activity("checking the exports", compilation_);
  startLlvm();
  llvm::Expected<llvm::StringSet<>> taken = codegen::symbolsOfRuntime(runtimeArchivePath());
  if (!taken)
    return taken.takeError();
  for (const ir::Export& exported : compilation_.module.exports)
    if (taken->contains(exported.symbol))
      reportAt(exported.function->location(), reservedExport, exported.symbol);
  return flushDiagnostics();
}

llvm::Error Session::runPasses(llvm::ArrayRef<llvm::StringRef> names) {
  Activity activity("optimising TIR", compilation_);
  ir::PassManager passes;
  for (llvm::StringRef name : names)
    llvm::cantFail(passes.add(name));
  crashOn(passes.run(compilation_.module, verifies_));
  return llvm::Error::success();
}

llvm::Error Session::emit(Phase phase, PhaseTimer& timer) {
  Activity activity("generating code", compilation_);
  startLlvm();
  timer.finished("start LLVM");
  codegen::Options options = plan_.code;
  options.optimisationLevel = chooseOptimisationLevel(plan_, summarise());
  if (options.hasDebugInfo)
    options.gdbScript = gdbScriptPath();
  auto native = codegen::NativeModule::create(module(), options);
  if (!native)
    return native.takeError();
  if (verifies_)
    crashOn(native->verify());
  timer.finished("lower to LLVM IR");
  native->optimise();
  timer.finished("LLVM passes");
  if (phase == Phase::EmitLlvm) {
    output_ = native->llvmText();
  } else {
    output_ = phase == Phase::EmitAssembly ? native->assembly() : native->object();
    timer.finished("machine code");
  }
  if (!plan_.freesLlvmModule)
    llvm::BuryPointer(std::make_unique<codegen::NativeModule>(std::move(*native)));
  return llvm::Error::success();
}

llvm::Error Session::link() {
  llvm::StringSet<> undefined;
  llvm::Expected<std::string> executable = codegen::linkExecutable(
      {output_, runtimeArchivePath(), plan_.libraries, module().usesBigIntegers(),
       plan_.linksStatically, plan_.code.wrapsMain},
      [&](llvm::StringRef symbol) { undefined.insert(symbol); });
  for (const ir::Instruction* call : module().callsOfC())
    if (undefined.contains(call->symbol()))
      reportAt(call->location, missingCFunction, call->symbol());
  if (llvm::Error error = flushDiagnostics()) {
    llvm::consumeError(executable.takeError());
    return error;
  }
  return std::move(executable).moveInto(output_);
}

llvm::Expected<const runtime::Program*> Session::load(llvm::StringRef object) {
  codegen::Jit& jit = jit_.emplace();
  if (plan_.code.hasDebugInfo)
    jit.showToDebugger();
  for (const ir::Instruction* call : module().callsOfC())
    if (!jit.bindSystemFunction(call->symbol()))
      reportAt(call->location, missingCFunction, call->symbol());
  if (llvm::Error error = flushDiagnostics())
    return error;
  return jit.load(object);
}

ModuleSummary Session::summarise() const {
  ModuleSummary summary{.canBeReplayed = module().canBeReplayed(), .instructionCount = 0};
  for (const auto& function : module().functions)
    summary.instructionCount += function->instructionCount();
  return summary;
}

llvm::Error Session::flushDiagnostics() {
  std::string text = textFrom([this](llvm::raw_ostream& out) {
    out.enable_colors(plan_.usesColour);
    printDiagnostics(compilation_.diagnostics, compilation_.sources, out);
  });
  runtime::writeStandardError({text});
  return compilation_.diagnostics.hasErrors() ? llvm::make_error<SourceErrors>()
                                              : llvm::Error::success();
}

/// Reports an error about the `name` at `location`, once the syntax tree is gone.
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

std::vector<std::string> Session::inputs() const {
  std::vector<std::string> paths;
  for (const SourceFile& file : compilation_.sources.files())
    if (file.identity && (&file != file_ || !readsStandardInput_))
      paths.push_back(file.path());
  llvm::append_range(paths, plan_.libraries);
  return paths;
}

bool Session::isInput(llvm::StringRef path) const {
  if (llvm::any_of(plan_.libraries, [&](const std::string& library) {
        return llvm::sys::fs::equivalent(library, path);
      }))
    return true;
  llvm::sys::fs::UniqueID identity;
  return llvm::sys::fs::is_regular_file(path) && !llvm::sys::fs::getUniqueID(path, identity) &&
         llvm::any_of(compilation_.sources.files(),
                      [&](const SourceFile& file) { return file.identity == identity; });
}

} // namespace tutti::driver
