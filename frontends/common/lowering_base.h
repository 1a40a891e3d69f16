// The base of the classes that fill one TIR function: source locations, structured control flow,
// and what a debugger is told of variables.
#pragma once

#include "frontends/common/source.h"
#include "ir/core/builder.h"
#include "ir/core/focus.h"

#include <functional>

namespace tutti {

/// Returns the operation that a symbol stands for in C, but for `^`, which is the power. `++` and
/// `--` give `Add` and `Sub`.
ir::Opcode opcodeOfSymbol(llvm::StringRef symbol);

template <typename Kind>
ir::Opcode opcodeFor(Kind op) {
  return opcodeOfSymbol(spelling(op));
}

class LoweringBase {
public:
  ir::Builder& builder() { return builder_; }
  /// Ends top-level code, unless it has ended itself. A null status is zero.
  void finishTopLevel(ir::Value* status = nullptr);

protected:
  using Type = ir::Type;
  using Value = ir::Value;
  using Action = llvm::function_ref<void()>;
  using Computation = llvm::function_ref<Value*()>;

  LoweringBase(ir::Module& module, ir::Function& function, const SourceManager& sources)
      : types_(module.types), builder_(module, function), sources_(sources) {}

  /// Sets the location of the instructions that follow.
  ir::Builder& at(SourceOffset offset) { return builder_.at(sources_.locate(offset)); }

  /// Lowers an else-if chain of `armCount` arms, which is at least one. `otherwise` may be null.
  void lowerIfChain(size_t armCount, llvm::function_ref<Value*(size_t)> condition,
                    llvm::function_ref<void(size_t)> body, Action otherwise);
  /// The condition and the step may be null. Without a condition, only `break` ends the loop.
  void lowerLoop(Computation condition, Action body, Action step);
  bool isInLoop() const { return !loops_.empty(); }
  void lowerBreak() { builder_.jump(loops_.back().exit); }
  void lowerContinue() { builder_.jump(loops_.back().next); }

  // These are the short-circuit operators on bools.
  Value* lowerAnd(Value* left, Computation right) { return lowerShortCircuit(left, right, true); }
  Value* lowerOr(Value* left, Computation right) { return lowerShortCircuit(left, right, false); }

  void lowerIf(Value* condition, Action body);
  /// Returns the result of one of two computations of the same type, which is no aggregate.
  Value* lowerChoice(Value* condition, Computation ifTrue, Computation ifFalse);
  /// Adds a runtime error, whose message is built only when it happens.
  void failIf(Value* condition, Computation message);

  /// A number or an address is true unless it is zero.
  Value* asCondition(Value* value);
  void printLineEnd();
  /// Unless control cannot get there, returns zero or nothing at the end of the function's `body`.
  void finishFunction(SourceRange body);

  // These describe variables to a debugger. Without one, they add nothing to the function.
  bool isDebugged() const { return builder_.module().source.debugging != ir::Debugging::None; }
  bool keepsVariables() const { return builder_.module().source.debugging == ir::Debugging::Full; }
  /// Makes a variable visible from here to the end of the scope. `address` is null if it has none.
  void describe(ir::SourceVariable variable, Value* address);
  /// Describes a variable that has a value, but no storage.
  void describeValue(ir::SourceVariable variable, Value* value);
  /// Says that the code so far sets up the function's parameters, and any variables like them.
  void endPrologue();
  /// Variables described by `contents` go out of sight after it. So do those of a branch or a
  /// loop's body.
  void inScope(Action contents);

  ir::TypeTable& types_;
  ir::Builder builder_;
  const SourceManager& sources_;

private:
  struct LoopTargets {
    ir::Block* next;
    ir::Block* exit;
  };

  Value* lowerShortCircuit(Value* left, Computation right, bool goesOnIf);
  void jumpFrom(ir::Location location, ir::Block* target);

  std::vector<LoopTargets> loops_;
  ir::FocusOn<std::function<ir::Location()>> focus_{[this] { return builder_.location(); }};
};

} // namespace tutti
