// Runs a verified module without LLVM, on the same runtime and with the same memory layout as
// compiled code. It is the reference against which passes and code generation are tested.
#pragma once

#include "ir/core/module.h"
#include "runtime/abi/layouts.h"
#include "runtime/errors/call_trace.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/Support/Allocator.h>

namespace tutti::ir {

class ClaimChecker;

/// Where each of a function's values lives in its frame.
struct FrameLayout {
  /// By value id. A block parameter is followed by room for its next value, and the address that a
  /// `slot` gives by the storage itself.
  std::vector<uint64_t> offsets;
  uint64_t size = 0;
};

/// A call that has not returned, for the trace after a runtime error.
struct Activation {
  const Function* function;
  /// Null until the first has begun.
  const Instruction* instruction;
  const Activation* caller;
};

/// Is called between instructions, and may end the interpretation by throwing.
class Watcher {
public:
  virtual void tick() = 0;
  /// With the next call, recursion would take more than a few megabytes.
  virtual void onDeepStack() = 0;

protected:
  ~Watcher() = default;
};

/// Holds what a running module has besides its frames.
class Interpreter {
public:
  explicit Interpreter(const Module& module);
  Interpreter(const Interpreter&) = delete;
  Interpreter& operator=(const Interpreter&) = delete;

  /// The module as the runtime starts it.
  const runtime::Program& program() const { return program_; }

  void watch(Watcher& watcher, uint64_t blocksBetweenTicks);
  /// If set, it is shown each step.
  ClaimChecker* claimChecker = nullptr;

  // For frames
  void enterBlock() {
    if (--blocksToTick_ == 0)
      tick();
  }
  void enterFrame(uint64_t size);
  const FrameLayout& layoutOf(const Function& function);
  void* addressOf(const Global* global) const { return globals_.lookup(global); }
  runtime::Site siteOf(Location location);
  void writeConstant(const Constant& constant, const Type* type, void* memory);
  const Activation* innermost = nullptr;

private:
  struct Start {
    Interpreter* interpreter;
    const Function* function;
  };

  void tick();
  static void walkCalls(const void* self, runtime::CallTrace& trace);
  runtime::Entry entryFor(const Function* function);
  void createGlobal(const Global& global);
  runtime::String literal(llvm::StringRef text);
  runtime::Big literal(const llvm::APInt& value);
  runtime::Dynamic dynamicLiteral(const Constant& constant);

  const Module& module_;
  llvm::BumpPtrAllocator memory_;
  std::map<const Function*, FrameLayout> layouts_;
  llvm::DenseMap<const Global*, void*> globals_;
  llvm::DenseMap<llvm::StringRef, runtime::String> literals_;
  llvm::DenseMap<llvm::APInt, runtime::Big> bigLiterals_;
  std::map<std::tuple<uint32_t, uint32_t, uint32_t>, std::string> sites_;
  std::deque<Start> starts_;
  std::vector<runtime::Root> roots_;
  std::vector<runtime::TestBlock> tests_;
  std::vector<runtime::Counter> counters_;
  runtime::Program program_{};
  Watcher* watcher_ = nullptr;
  uint64_t blocksBetweenTicks_ = 0;
  /// Without a watcher this starts at zero, and so never gets there.
  uint64_t blocksToTick_ = 0;
  uintptr_t stackStart_ = 0;
  /// The most stack that the functions called so far can need without recursion.
  uint64_t oneFrameOfEach_ = 0;
};

} // namespace tutti::ir
