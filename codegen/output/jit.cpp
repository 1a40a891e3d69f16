// Uses ORC's linking layer alone, as the object code is already made.
#include "codegen/output/jit.h"

#include "codegen/options.h"
#include "runtime/abi/functions.h"

#include <llvm/ExecutionEngine/JITLink/EHFrameSupport.h>
#include <llvm/ExecutionEngine/Orc/Core.h>
#include <llvm/ExecutionEngine/Orc/DebugObjectManagerPlugin.h>
#include <llvm/ExecutionEngine/Orc/ObjectLinkingLayer.h>
#include <llvm/ExecutionEngine/Orc/TargetProcess/JITLoaderGDB.h>

#include <cstring>
#include <dlfcn.h>
#include <gnu/lib-names.h>
#include <unwind.h>

namespace tutti::codegen {
namespace {

namespace orc = llvm::orc;

// Bound by address: a statically linked executable does not export its symbols.
orc::SymbolMap hostSymbols(orc::ExecutionSession& session,
                           const llvm::StringMap<void*>& systemFunctions) {
  orc::SymbolMap symbols;
  auto bind = [&](llvm::StringRef name, auto* address) {
    symbols[session.intern(name)] = {orc::ExecutorAddr::fromPtr(address),
                                     llvm::JITSymbolFlags::Exported};
  };
#define RUNTIME_FUNCTION(name, ...) bind("tutti_" #name, runtime::tutti_##name);
#include "runtime/abi/functions.def"
#undef RUNTIME_FUNCTION
  bind("tutti_free_lists", &runtime::tutti_free_lists);
  bind("tutti_one_byte_literals", &runtime::tutti_one_byte_literals);
  // What LLVM itself may call.
  bind("memcpy", std::memcpy);
  bind("memmove", std::memmove);
  bind("memset", std::memset);
  bind("memcmp", std::memcmp);
  bind("bcmp", std::memcmp);
  for (const auto& [name, address] : systemFunctions)
    bind(name, address);
  return symbols;
}

} // namespace

Jit::Jit()
    : session_(std::make_unique<orc::ExecutionSession>(
          llvm::cantFail(orc::SelfExecutorProcessControl::Create()))),
      linker_(std::make_unique<orc::ObjectLinkingLayer>(*session_)) {
  // The unwinder needs to know the frames, for the calls that follow a runtime error.
  linker_->addPlugin(std::make_unique<orc::EHFrameRegistrationPlugin>(
      *session_, std::make_unique<llvm::jitlink::InProcessEHFrameRegistrar>()));
}

void Jit::showToDebugger() {
  auto registrar = std::make_unique<orc::EPCDebugObjectRegistrar>(
      *session_, orc::ExecutorAddr::fromPtr(llvm_orc_registerJITLoaderGDBWrapper));
  linker_->addPlugin(std::make_unique<orc::DebugObjectManagerPlugin>(
      *session_, std::move(registrar), /*RequireDebugSections=*/true, /*AutoRegisterCode=*/true));
}

Jit::~Jit() { llvm::consumeError(session_->endSession()); }

bool Jit::bindSystemFunction(llvm::StringRef name) {
  // The search goes on in libc, which libm depends on.
  void* libraries = dlopen(LIBM_SO, RTLD_NOW);
  void* address = libraries ? dlsym(libraries, name.str().c_str()) : nullptr;
  if (address)
    systemFunctions_[name] = address;
  return address != nullptr;
}

llvm::Expected<const runtime::Program*> Jit::load(llvm::StringRef object) {
  // The session reports why linking failed; the lookup only says that it did.
  auto cause = std::make_shared<std::string>();
  session_->setErrorReporter([cause](llvm::Error error) { *cause = toString(std::move(error)); });

  orc::JITDylib& library = session_->createBareJITDylib("program");
  if (llvm::Error error =
          library.define(orc::absoluteSymbols(hostSymbols(*session_, systemFunctions_))))
    return error;
  if (llvm::Error error = linker_->add(library, llvm::MemoryBuffer::getMemBufferCopy(object)))
    return error;
  llvm::Expected<orc::ExecutorSymbolDef> program = session_->lookup({&library}, programSymbol);
  // The unwinder allocates when it first meets new frames, which must not be after a fault in C's
  // `malloc`.
  if (!systemFunctions_.empty())
    _Unwind_Backtrace([](_Unwind_Context*, void*) { return _URC_END_OF_STACK; }, nullptr);
  if (program)
    return program->getAddress().toPtr<const runtime::Program*>();
  std::string failure = toString(program.takeError());
  return llvm::createStringError("cannot load the program: " + (cause->empty() ? failure : *cause));
}

} // namespace tutti::codegen
