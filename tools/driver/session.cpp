#include "tools/driver/session.h"

#include "codegen/linker.h"
#include "codegen/native_module.h"
#include "frontends/common/diagnostic_printer.h"
#include "ir/passes/pass_manager.h"
#include "ir/text/printer.h"
#include "runtime/output.h"
#include "tools/driver/languages.h"
#include "tools/driver/process.h"

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Process.h>

namespace tutti::driver {
namespace {

Goal goalOf(const Request& request) {
  if (request.command == Command::Check)
    return Goal::Check;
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
  llvm::Expected<const Language*> language =
      request_.language ? request_.language : languageOfFile(path);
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

llvm::Error Session::check() {
  bool isComplete = frontend_->parse(*file_);
  timer_.finished("parse");
  if (isComplete)
    frontend_->check();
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
    std::string python = frontend_->translateToPython();
    if (llvm::Error error = finishDiagnostics())
      return error;
    return python;
  }
  if (llvm::Error error = lower(artefact))
    return error;
  if (artefact == Artefact::Tir)
    return textFrom([this](llvm::raw_ostream& out) { ir::print(compilation_.module, out); });

  llvm::Expected<std::string> code = generateCode(artefact);
  if (!code || artefact != Artefact::Executable)
    return code;
  llvm::Expected<std::string> executable =
      codegen::linkExecutable(*code, runtimeArchivePath(), compilation_.module.usesBigIntegers());
  timer_.finished("link");
  return executable;
}

llvm::Expected<std::string> Session::describeSyntax(Artefact artefact) {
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
  Outline outline = frontend_->outline();
  return textFrom([&](llvm::raw_ostream& out) {
    artefact == Artefact::Ast ? outline.printText(out) : outline.printDot(out);
  });
}

llvm::Error Session::lower(Artefact artefact) {
  frontend_->lower();
  frontend_.reset();
  timer_.finished("lower to TIR");

  ir::PassManager passes;
  if (request_.optimisationLevel > 0)
    passes = ir::PassManager::optimising();
  else if (artefact != Artefact::Tir)
    llvm::cantFail(passes.add("remove-unreachable"));
  llvm::Error error = passes.run(compilation_.module, verifies_);
  timer_.finished("TIR passes");
  return error;
}

llvm::Expected<std::string> Session::generateCode(Artefact artefact) {
  bool isBuild = request_.command == Command::Build;
  auto native = codegen::NativeModule::create(
      compilation_.module,
      {request_.optimisationLevel, isBuild ? request_.cpu : "native", /*definesMain=*/isBuild});
  if (!native)
    return native.takeError();
  if (llvm::Error error = verifies_ ? native->verify() : llvm::Error::success())
    return error;
  timer_.finished("lower to LLVM IR");
  native->optimise();
  timer_.finished("LLVM passes");
  if (artefact == Artefact::Llvm)
    return native->llvmText();
  std::string code = artefact == Artefact::Assembly ? native->assembly() : native->object();
  timer_.finished("machine code");
  return code;
}

bool Session::isInput(llvm::StringRef path) const {
  llvm::sys::fs::UniqueID identity;
  return llvm::sys::fs::is_regular_file(path) && !llvm::sys::fs::getUniqueID(path, identity) &&
         llvm::any_of(compilation_.sources.files(),
                      [&](const SourceFile& file) { return file.identity == identity; });
}

} // namespace tutti::driver
