// Inlines the calls that hide something from the passes that follow. All others are left to LLVM,
// which knows better what they cost. A call must be one that a loop or a recursion repeats, and
// there must be one of two reasons:
//
//  - The callee returns a block that it allocates, and that does not escape the caller. Once it is
//    made there, allocate-on-stack takes it.
//  - The callee does a few things with dynamic values or unbounded integers. The copy gets facts of
//    its own, and a loop around it can be optimised as a whole.
//
//   %p = call @makePoint, %x     becomes    %p = new "point"
//   call @draw, %p                          store %p, %x
//                                           call @draw, %p
#include "ir/analysis/escape.h"
#include "ir/core/focus.h"
#include "ir/passes/passes.h"
#include "ir/transform/inlining.h"

#include <llvm/ADT/DenseSet.h>

namespace tutti::ir {
namespace {

/// Each round inlines one more level of helpers, and programs seldom stack up more.
constexpr unsigned mostRounds = 3;
// In instructions.
/// An allocation costs about as much, so a larger function would gain little by losing one.
constexpr size_t largestAllocator = 50;
/// A line or two of source. Each such instruction becomes a dozen of LLVM's unless it is
/// specialised.
constexpr size_t largestDynamicHelper = 16;
/// For one caller. It keeps the growth of a program in proportion to its size.
constexpr size_t mostGrowth = 400;
/// In bytes. Clearing a larger block takes longer than allocating it.
constexpr uint64_t largestBlock = 2 << 10;

bool hasUnspecialisedValues(const Function& function) {
  bool found = false;
  function.forEachInstruction([&](const Instruction& instruction) {
    auto isUnspecialised = [](const Value* v) { return v->type->isDynamic() || v->type->isBig(); };
    found |= isUnspecialised(&instruction) || llvm::any_of(instruction.operands, isUnspecialised);
  });
  return found;
}

void forEachCall(const Function& caller,
                 llvm::function_ref<void(Instruction&, const Block&)> visit) {
  for (const Block* block : caller.blocks())
    for (Instruction* instruction : block->instructions)
      if (instruction->opcode == Opcode::Call)
        visit(*instruction, *block);
}

/// What a function offers to the callers that inline it.
struct Candidate {
  InliningCost cost;
  /// What it allocates and returns, if that would fit a slot.
  const Type* returnedBlock = nullptr;
  bool isDynamicHelper = false;
};

class CallInliner {
public:
  CallInliner(Module& module, Analyses& analyses) : module_(module), analyses_(analyses) {}

  /// Returns whether it inlined a call.
  bool runRound() {
    findRepeatedFunctions();
    candidates_.clear();
    // All are chosen first, while the analyses still hold.
    std::vector<std::pair<Function*, std::vector<Instruction*>>> plan;
    for (Function* function : analyses_.callGraph().bottomUp()) {
      FocusOn focus([&] { return function->location(); });
      if (std::vector<Instruction*> calls = chooseCalls(*function); !calls.empty())
        plan.emplace_back(function, std::move(calls));
      consider(*function);
    }
    // Callers go first, so that each copy is of the callee as it was weighed.
    for (const auto& [caller, calls] : llvm::reverse(plan)) {
      inlineInto(*caller, calls, module_.types);
      analyses_.invalidate(*caller, Changed::Everything);
    }
    return !plan.empty();
  }

private:
  bool isInLoop(const Block& block, const Function& function) const {
    return analyses_.loops(function).loopOf(&block) != nullptr;
  }

  bool isRepeated(const Block& block, const Function& function) const {
    return repeated_.contains(&function) || isInLoop(block, function);
  }

  void findRepeatedFunctions() {
    repeated_.clear();
    const CallGraph& graph = analyses_.callGraph();
    for (const Function* function : llvm::reverse(graph.bottomUp())) {
      if (graph.isRecursive(function))
        repeated_.insert(function);
      forEachCall(*function, [&](const Instruction& call, const Block& block) {
        if (isRepeated(block, *function))
          repeated_.insert(call.function());
      });
    }
  }

  void consider(const Function& function) {
    std::optional<InliningCost> cost = costOfInlining(function);
    if (!cost || cost->instructions > largestAllocator ||
        analyses_.callGraph().isRecursive(&function))
      return;
    Candidate& candidate = candidates_[&function] = {*cost};
    if (const Instruction* allocation = analyses_.escapes().allocationReturnedBy(&function))
      if (const Type* block = fixedContentsOf(*allocation, module_.types);
          block && block->size() <= largestBlock)
        candidate.returnedBlock = block;
    candidate.isDynamicHelper = cost->instructions <= largestDynamicHelper &&
                                hasUnspecialisedValues(function) &&
                                analyses_.loops(function).innermostFirst().empty();
  }

  std::vector<Instruction*> chooseCalls(const Function& caller) {
    std::vector<Instruction*> calls;
    forEachCall(caller, [&](Instruction& call, const Block& block) {
      if (std::optional<InliningCost> cost = costIfWorthwhile(call, block, caller);
          cost && tryToCharge(caller, *cost))
        calls.push_back(&call);
    });
    return calls;
  }

  std::optional<InliningCost> costIfWorthwhile(const Instruction& call, const Block& block,
                                               const Function& caller) const {
    auto found = candidates_.find(call.function());
    if (found == candidates_.end() || !isRepeated(block, caller))
      return std::nullopt;
    auto [cost, returnedBlock, isDynamicHelper] = found->second;
    bool isRecursive = analyses_.callGraph().isRecursive(&caller);
    if (returnedBlock && analyses_.escapes().of(&call) == Escape::None) {
      // Every level of a recursion would hold the block, which the collector might have reclaimed.
      cost.frameBytes += isRecursive ? returnedBlock->size() : 0;
      return cost;
    }
    // A recursion without loops gains more from staying small enough for unroll-recursion.
    if (isDynamicHelper && (!isRecursive || isInLoop(block, caller)))
      return cost;
    return std::nullopt;
  }

  bool tryToCharge(const Function& caller, InliningCost cost) {
    InliningCost& growth = growths_[&caller];
    InliningCost total{growth.instructions + cost.instructions,
                       growth.frameBytes + cost.frameBytes};
    if (total.instructions > mostGrowth || total.frameBytes > mostFrameGrowth)
      return false;
    growth = total;
    return true;
  }

  Module& module_;
  Analyses& analyses_;
  llvm::DenseSet<const Function*> repeated_;
  llvm::DenseMap<const Function*, Candidate> candidates_;
  llvm::DenseMap<const Function*, InliningCost> growths_;
};

} // namespace

Changed inlineCalls(Module& module, Analyses& analyses) {
  CallInliner inliner(module, analyses);
  unsigned rounds = 0;
  while (rounds < mostRounds && inliner.runRound())
    ++rounds;
  // A callee that has no calls left would still have a say in the facts about values.
  return rounds == 0 ? Changed::None : removeUnreachable(module, analyses);
}

} // namespace tutti::ir
