// Takes a module through the folders of codegen/: emit/, then passes/, then output/.
#include "codegen/native_module.h"

#include "codegen/c/c_target.h"
#include "codegen/emit/module_emitter.h"
#include "codegen/output/target.h"
#include "codegen/passes/optimiser.h"
#include "ir/analysis/call_graph.h"

#include <llvm/AsmParser/Parser.h>
#include <llvm/Config/llvm-config.h>
#include <llvm/IR/Verifier.h>
#include <llvm/Support/SourceMgr.h>

namespace tutti::codegen {

struct NativeModule::State {
  Options options;
  std::unique_ptr<llvm::TargetMachine> target;
  llvm::LLVMContext context;
  llvm::Module module{"tutti", context};
  llvm::DenseSet<const llvm::Function*> runOnce;

  llvm::Error chooseTarget() {
    if (llvm::Error error = createTarget(options).moveInto(target))
      return error;
    module.setTargetTriple(target->getTargetTriple().str());
    module.setDataLayout(target->createDataLayout());
    return llvm::Error::success();
  }
};

NativeModule::NativeModule(std::unique_ptr<State> state) : state_(std::move(state)) {}
NativeModule::NativeModule(NativeModule&& other) noexcept = default;
NativeModule::~NativeModule() = default;

llvm::Expected<NativeModule> NativeModule::create(const ir::Module& module,
                                                  const Options& options) {
  auto state = std::make_unique<State>();
  state->options = options;
  if (llvm::Error error = state->chooseTarget())
    return error;
  if (module.isLibrary || !module.callsOfC().empty())
    if (llvm::Error error = requireCConvention(state->target->getTargetTriple()))
      return error;
  state->module.setSourceFileName(module.files.front());
  state->module.setPICLevel(llvm::PICLevel::BigPIC);
  state->module.setPIELevel(llvm::PIELevel::Large);
  ModuleEmitter emitter(module, state->module, options);
  emitter.emit();
  for (const ir::Function* function : ir::findFunctionsThatRunOnce(module))
    state->runOnce.insert(emitter.functionFor(function));
  return NativeModule(std::move(state));
}

llvm::Expected<NativeModule> NativeModule::parse(llvm::StringRef text, llvm::StringRef path) {
  auto state = std::make_unique<State>();
  if (llvm::Error error = state->chooseTarget())
    return error;
  llvm::SMDiagnostic fault;
  if (llvm::parseAssemblyInto({text, path}, &state->module, nullptr, fault))
    return llvm::createStringError(path + ":" + llvm::Twine(fault.getLineNo()) + ":" +
                                   llvm::Twine(fault.getColumnNo() + 1) +
                                   ": error: " + fault.getMessage());
  return NativeModule(std::move(state));
}

llvm::Error NativeModule::verify() const {
  std::string faults;
  llvm::raw_string_ostream out(faults);
  if (llvm::verifyModule(state_->module, &out))
    return llvm::createStringError("invalid LLVM IR: " + faults);
  return llvm::Error::success();
}

void NativeModule::optimise() {
  runOptimiser(state_->module, *state_->target, state_->options.optimisationLevel, state_->runOnce);
}

llvm::Error NativeModule::runPasses(llvm::StringRef pipeline) {
  return runNamedPasses(state_->module, *state_->target, pipeline);
}

std::string NativeModule::llvmText() const {
  std::string text;
  llvm::raw_string_ostream(text) << state_->module;
  return text;
}

std::string NativeModule::assembly() {
  return emitMachineCode(state_->module, *state_->target, llvm::CodeGenFileType::AssemblyFile);
}

std::string NativeModule::object() {
  return emitMachineCode(state_->module, *state_->target, llvm::CodeGenFileType::ObjectFile);
}

llvm::StringRef llvmVersion() { return LLVM_VERSION_STRING; }

} // namespace tutti::codegen
