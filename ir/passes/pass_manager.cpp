// A crash within a pass names that pass, through LLVM's stack of notes.
#include "ir/passes/pass_manager.h"

#include "ir/analysis/analyses.h"
#include "ir/verifier/verifier.h"

#include <llvm/Support/PrettyStackTrace.h>

namespace tutti::ir {

llvm::Error unknownPass(llvm::StringRef name) {
  return llvm::createStringError("there is no pass '" + name + "'");
}

PassManager PassManager::optimising() {
  PassManager manager;
  llvm::cantFail(manager.add("default"));
  return manager;
}

llvm::Error PassManager::add(llvm::StringRef name) {
  if (name == "default")
    llvm::append_range(passes_, llvm::map_range(defaultPipeline(), findPass));
  else if (const Pass* pass = findPass(name))
    passes_.push_back(pass);
  else
    return unknownPass(name);
  return llvm::Error::success();
}

llvm::Error PassManager::remove(llvm::StringRef name) {
  const Pass* pass = findPass(name);
  if (!pass)
    return unknownPass(name);
  std::erase(passes_, pass);
  return llvm::Error::success();
}

llvm::Error PassManager::run(Module& module, bool verifyEach, Observer afterEach) const {
  auto check = [&](const llvm::Twine& when) -> llvm::Error {
    if (llvm::Error error = verifyEach ? verify(module) : llvm::Error::success())
      return llvm::createStringError("invalid TIR" + when + ": " + toString(std::move(error)));
    return llvm::Error::success();
  };
  if (llvm::Error error = check(""))
    return error;
  Analyses analyses(module);
  for (const Pass* pass : passes_) {
    std::string name(pass->name);
    llvm::PrettyStackTraceFormat crashNote("in the pass '%s'", name.c_str());
    if (verifyEach)
      analyses.watch();
    auto start = std::chrono::steady_clock::now();
    analyses.invalidate(pass->run(module, analyses));
    auto time = std::chrono::steady_clock::now() - start;
    // First, so that an observer can show a module that is no longer valid.
    if (afterEach)
      afterEach(*pass, time);
    if (llvm::Error error = check(" after " + name))
      return error;
    if (llvm::Error error = verifyEach ? analyses.verifyReported() : llvm::Error::success())
      return llvm::createStringError("stale analyses after " + name + ": " +
                                     toString(std::move(error)));
  }
  return llvm::Error::success();
}

} // namespace tutti::ir
