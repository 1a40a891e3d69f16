// The `tutti-opt` command: reads TIR text, runs passes on it, and prints or runs the result.
// Given LLVM's text, it runs LLVM passes and prints the result.
#include "codegen/native_module.h"
#include "codegen/output/jit.h"
#include "codegen/passes/optimiser.h"
#include "ir/interpreter/claims.h"
#include "ir/passes/pass_manager.h"
#include "ir/text/parser.h"
#include "ir/text/printer.h"
#include "runtime/io/output.h"
#include "runtime/system/descriptors.h"
#include "runtime/system/inherited_state.h"
#include "tools/driver/llvm_start.h"
#include "tools/driver/output_file.h"
#include "tools/driver/process.h"
#include "tools/driver/shared_options.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Format.h>
#include <llvm/Support/MemoryBuffer.h>

#include <unistd.h>

namespace {

using namespace tutti;

struct Options {
  std::string file;
  std::vector<std::string> passes;
  std::vector<std::string> skipped;
  std::vector<std::string> printsAfter;
  bool showsTimes = false;
  std::optional<std::string> changesFile;
  bool interprets = false;
  std::optional<uint64_t> mostSteps;
  std::optional<unsigned> jitLevel;
  std::string emit = "tir";
  driver::TestArguments tests;
};

/// Ends a run at its first tick, with the status that `timeout` uses.
struct StepLimit final : ir::Watcher {
  void tick() override {
    constexpr int status = 124;
    runtime::flushOutput();
    runtime::writeStandardError({"tutti-opt: step limit reached\n"});
    _exit(status);
  }
  void onDeepStack() override {}
};

void describe(CLI::App& app, Options& options) {
  auto passNames = llvm::map_range(ir::allPasses(),
                                   [](const ir::Pass& pass) { return llvm::StringRef(pass.name); });
  app.add_option("FILE", options.file, "TIR text, - for standard input, or LLVM's text in FILE.ll")
      ->required();
  app.add_option("--passes", options.passes,
                 "Passes to run, in order: default, " + llvm::join(passNames, ", ") +
                     "; for FILE.ll, those of LLVM and " +
                     llvm::join(codegen::llvmPassNames(), ", "))
      ->delimiter(',')
      ->allow_extra_args(false);
  app.add_option("--skip", options.skipped, "Passes to leave out of those")
      ->delimiter(',')
      ->allow_extra_args(false);
  app.add_option("--print-after", options.printsAfter,
                 "Print the module to standard error after these passes, or after all")
      ->delimiter(',')
      ->allow_extra_args(false);
  app.add_flag("--time-passes", options.showsTimes, "Print each pass's time to standard error");
  app.add_option("--changes", options.changesFile,
                 "Write the names of the passes that changed the module to this file");
  CLI::Option* run = app.add_flag(
      "--run", options.interprets,
      "Run the module, or its tests, in the interpreter, testing what the passes claim");
  app.add_option("--max-steps", options.mostSteps, "Stop the interpreter after this many blocks")
      ->check(CLI::PositiveNumber)
      ->needs(run);
  CLI::Option* jit =
      app.add_option("--jit", options.jitLevel, "Run it as native code, optimised at this level")
          ->check(CLI::Range(0, 3))
          ->excludes(run);
  app.add_option("--emit", options.emit, "What to print; the LLVM IR is not optimised")
      ->check(CLI::IsMember({"tir", "llvm"}))
      ->excludes(run, jit);
  driver::addTestOptions(app, options.tests);
}

std::string textOf(const ir::Module& module) {
  std::string text;
  llvm::raw_string_ostream out(text);
  ir::print(module, out);
  return text;
}

llvm::Error choosePasses(const Options& options, ir::PassManager& passes) {
  for (const std::string& name : options.passes)
    if (llvm::Error error = passes.add(name))
      return error;
  for (const std::string& name : options.skipped)
    if (llvm::Error error = passes.remove(name))
      return error;
  for (const std::string& name : options.printsAfter)
    if (name != "all" && !ir::findPass(name))
      return ir::unknownPass(name);
  return llvm::Error::success();
}

llvm::Error runPasses(const Options& options, const ir::PassManager& passes, ir::Module& module) {
  std::string changes;
  std::string before = options.changesFile ? textOf(module) : "";
  auto observe = [&](const ir::Pass& pass, std::chrono::duration<double, std::milli> time) {
    if (options.showsTimes)
      llvm::errs() << llvm::format("%10.3f ms  ", time.count()) << pass.name << '\n';
    if (llvm::is_contained(options.printsAfter, pass.name) ||
        llvm::is_contained(options.printsAfter, "all"))
      llvm::errs() << "// after " << pass.name << '\n' << textOf(module);
    if (!options.changesFile)
      return;
    if (std::string after = textOf(module); std::exchange(before, after) != after)
      changes.append(pass.name) += '\n';
  };
  if (llvm::Error error = passes.run(module, /*verifyEach=*/true, observe))
    return error;
  return options.changesFile ? driver::writeOutput(*options.changesFile, changes)
                             : llvm::Error::success();
}

/// Reports a fault in the input, and returns the exit status.
int reject(llvm::Error error, const llvm::Twine& prefix = "") {
  llvm::errs() << prefix << toString(std::move(error)) << '\n';
  return driver::compileErrorStatus;
}

llvm::ErrorOr<std::unique_ptr<llvm::MemoryBuffer>> readStandardInput() {
  std::string text;
  char piece[1 << 16];
  while (std::optional<size_t> count = runtime::readSome(STDIN_FILENO, piece)) {
    if (*count == 0)
      return llvm::MemoryBuffer::getMemBufferCopy(text, "<stdin>");
    text.append(piece, *count);
  }
  return llvm::errnoAsErrorCode();
}

/// Returns 0, or the exit status after a failure.
int load(const Options& options, const llvm::MemoryBuffer& text, ir::Module& module) {
  ir::PassManager passes;
  if (llvm::Error error = choosePasses(options, passes))
    return driver::refuse(std::move(error), "tutti-opt");
  if (llvm::Error error = ir::parse(text.getBuffer(), text.getBufferIdentifier(), module))
    return reject(std::move(error));
  if (llvm::Error error = runPasses(options, passes, module))
    return reject(std::move(error), text.getBufferIdentifier() + ": error: ");
  return 0;
}

/// Returns the exit status.
int transformLlvmText(const Options& options, const llvm::MemoryBuffer& text) {
  if (options.interprets || options.jitLevel || options.changesFile || options.showsTimes ||
      !options.skipped.empty() || !options.printsAfter.empty())
    return driver::refuse("only --passes applies to LLVM's text", "tutti-opt");
  driver::startLlvm();
  auto native = codegen::NativeModule::parse(text.getBuffer(), options.file);
  if (!native)
    return reject(native.takeError());
  if (llvm::Error error = native->verify())
    return reject(std::move(error), options.file + ": error: ");
  for (const std::string& pass : options.passes) {
    if (llvm::Error error = native->runPasses(pass))
      return driver::refuse(std::move(error), "tutti-opt");
    if (llvm::Error error = native->verify())
      return reject(std::move(error), options.file + ": error: after " + pass + ": ");
  }
  llvm::Error error = driver::writeOutput("-", native->llvmText());
  return error ? driver::refuse(std::move(error), "tutti-opt") : 0;
}

/// Prints the module or, with `--jit`, loads it and sets `program`.
llvm::Error translate(const Options& options, const ir::Module& module,
                      std::optional<codegen::Jit>& jit, const runtime::Program*& program) {
  if (options.emit == "tir" && !options.jitLevel)
    return driver::writeOutput("-", textOf(module));
  driver::startLlvm();
  auto native = codegen::NativeModule::create(
      module, {options.jitLevel.value_or(0), "native", /*definesMain=*/false});
  if (llvm::Error error = native ? native->verify() : native.takeError())
    return error;
  if (!options.jitLevel)
    return driver::writeOutput("-", native->llvmText());
  native->optimise();
  return jit.emplace().load(native->object()).moveInto(program);
}

} // namespace

int main(int argumentCount, char** arguments) {
  runtime::resetInheritedState();
  CLI::App app("Transforms and runs Tutti's intermediate representation.", "tutti-opt");
  Options options;
  describe(app, options);
  if (std::optional<int> status =
          driver::parseArguments(app, {arguments + 1, arguments + argumentCount}))
    return *status;

  ir::Module module;
  std::optional<codegen::Jit> jit;
  std::optional<ir::Interpreter> interpreter;
  ir::ClaimChecker claimChecker;
  StepLimit stepLimit;
  const runtime::Program* program = nullptr;
  int status = driver::runWithDeepStack([&] {
    auto text =
        options.file == "-" ? readStandardInput() : llvm::MemoryBuffer::getFile(options.file);
    if (!text)
      return driver::refuse("cannot read '" + options.file + "': " + text.getError().message(),
                            "tutti-opt");
    if (options.file.ends_with(".ll"))
      return transformLlvmText(options, **text);
    if (int failure = load(options, **text, module))
      return failure;
    if (!options.interprets) {
      llvm::Error error = translate(options, module, jit, program);
      return error ? driver::refuse(std::move(error), "tutti-opt") : 0;
    }
    program = &interpreter.emplace(module).program();
    interpreter->claimChecker = &claimChecker;
    if (options.mostSteps)
      interpreter->watch(stepLimit, *options.mostSteps);
    return 0;
  });
  return program ? driver::runProgram(*program, options.tests) : status;
}
