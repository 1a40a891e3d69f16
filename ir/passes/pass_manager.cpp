// The table of passes, and the order of the default pipeline.
#include "ir/passes/pass_manager.h"

#include "ir/passes/passes.h"
#include "ir/verifier.h"

#include <llvm/Support/PrettyStackTrace.h>

namespace tutti::ir {

llvm::ArrayRef<Pass> allPasses() {
  static constexpr Pass passes[] = {
      {"remove-unreachable", removeUnreachable},
      {"promote-slots", promoteSlots},
      {"allocate-on-stack", allocateOnStack},
      {"remove-dead-code", removeDeadCode},
      {"flatten-branches", flattenBranches},
      {"thread-conditions", threadConditions},
      {"promote-globals", promoteGlobals},
      {"specialise-calls", specialiseCalls},
      {"specialise-dynamic", specialiseDynamic},
      {"narrow-integers", narrowIntegers},
      {"fold-conversions", foldConversions},
      {"fuse-appends", fuseAppends},
      {"count-lines", countLines},
      {"keep-for-c", keepForC},
      {"hold-variables-for-c", holdVariablesForC},
  };
  return passes;
}

PassManager PassManager::optimising() {
  PassManager manager;
  auto add = [&](std::initializer_list<llvm::StringRef> names) {
    for (llvm::StringRef name : names)
      llvm::cantFail(manager.add(name));
  };
  // Into SSA. Escape analysis sees through SSA values only, and its slots can become more of them.
  add({"remove-unreachable", "thread-conditions", "promote-globals", "promote-slots",
       "remove-dead-code", "allocate-on-stack", "promote-slots"});
  // From dynamic values to typed ones, and from unbounded integers to machine words.
  add({"specialise-calls", "specialise-dynamic", "fold-conversions", "remove-dead-code",
       "flatten-branches", "narrow-integers", "fold-conversions"});
  add({"fuse-appends", "remove-dead-code"});
  return manager;
}

llvm::Error PassManager::add(llvm::StringRef name) {
  if (name == "default") {
    llvm::append_range(pipeline_, optimising().pipeline_);
    return llvm::Error::success();
  }
  const Pass* pass = llvm::find_if(allPasses(), [&](const Pass& p) { return p.name == name; });
  if (pass == allPasses().end())
    return llvm::createStringError("there is no pass '" + name + "'");
  pipeline_.push_back(pass);
  return llvm::Error::success();
}

llvm::Error PassManager::run(Module& module, bool verifyEach,
                             llvm::function_ref<void(const Pass&)> afterEach) const {
  auto check = [&](const llvm::Twine& when) -> llvm::Error {
    if (llvm::Error error = verifyEach ? verify(module) : llvm::Error::success())
      return llvm::createStringError("invalid TIR" + when + ": " + toString(std::move(error)));
    return llvm::Error::success();
  };
  if (llvm::Error error = check(""))
    return error;
  for (const Pass* pass : pipeline_) {
    llvm::PrettyStackTraceFormat crashNote("in the pass '%s'", pass->name.data());
    pass->run(module);
    if (llvm::Error error = check(" after " + pass->name))
      return error;
    if (afterEach)
      afterEach(*pass);
  }
  return llvm::Error::success();
}

} // namespace tutti::ir
