// Copies a function that is called with different types, so that inference can treat each use
// apart. Collections that meet in a function are taken for one kind, so where their items are
// mixed, each call gets a copy of its own.
//
//   call @larger, %int, %int           becomes    call @larger, %int, %int
//   call @larger, %float, %float                  call @larger.1, %float, %float
#include "ir/analysis/value_facts.h"
#include "ir/core/focus.h"
#include "ir/passes/passes.h"
#include "ir/transform/cloning.h"

#include <map>

namespace tutti::ir {
namespace {

/// A copy may show that what it calls is worth copying too.
constexpr unsigned mostRounds = 3;
// In instructions. LLVM optimises each copy anew, so these bound the time that a build takes.
constexpr size_t largestCopy = 400;
/// Lower, as there may be many calls for each set of types.
constexpr size_t largestCopyForOneCall = 150;
/// For the whole module.
constexpr size_t mostGrowth = 2'000;

/// The differences that are worth a copy.
Kinds broadly(const Facts& facts) {
  Kinds kinds = facts.kinds() & ~Kinds::Nil;
  return overlaps(kinds, Kinds::Small | Kinds::Big) ? kinds | Kinds::Integer
         : kinds == Kinds::Zero                     ? Kinds::Integer
                                                    : kinds & ~Kinds::Zero;
}

bool isMixed(const Facts& facts) {
  Kinds kinds = broadly(facts);
  return kinds != Kinds::Integer && llvm::popcount(llvm::to_underlying(kinds)) > 1;
}

class CallSpecialiser {
public:
  CallSpecialiser(Module& module, Analyses& analyses) : module_(module), analyses_(analyses) {}

  /// Returns whether it made a copy.
  bool runRound() {
    llvm::MapVector<Function*, std::vector<Instruction*>> callsOf;
    for (const auto& caller : module_.functions)
      caller->forEachInstruction([&](Instruction& call) {
        if (call.opcode == Opcode::Call && call.function() != caller.get())
          callsOf[call.function()].push_back(&call);
      });
    callsOf.remove_if([](const auto& entry) { return entry.second.size() < 2; });
    if (callsOf.empty())
      return false;

    const ValueFacts& facts = analyses_.valueFacts();
    size_t before = growth_;
    for (const auto& [callee, calls] : callsOf)
      specialise(*callee, calls, facts);
    if (growth_ == before)
      return false;
    analyses_.invalidate(Changed::Calls);
    return true;
  }

private:
  void specialise(Function& callee, llvm::ArrayRef<Instruction*> calls, const ValueFacts& facts) {
    FocusOn focus([&] { return callee.location(); });
    size_t size = callee.instructionCount();
    auto hasMixedItems = [&](const Value* value) {
      return llvm::any_of(facts.ofItems(value), isMixed);
    };
    bool copiesEach = size <= largestCopyForOneCall &&
                      (hasMixedItems(calls[0]) || llvm::any_of(callee.parameters(), hasMixedItems));
    std::map<std::vector<Kinds>, Function*> versions;
    for (Instruction* call : calls) {
      std::vector<Kinds> signature;
      for (size_t index = 0; index < call->operands.size(); ++index)
        signature.push_back(broadly(facts.ofOperand(*call, index)));
      Function*& version = versions[signature];
      if (call == calls[0]) {
        version = &callee;
      } else if ((!version || copiesEach) && size <= largestCopy && growth_ + size <= mostGrowth) {
        version = cloneFunction(callee, module_);
        growth_ += size;
      }
      if (version)
        call->immediate = version;
    }
  }

  Module& module_;
  Analyses& analyses_;
  size_t growth_ = 0;
};

} // namespace

Changed specialiseCalls(Module& module, Analyses& analyses) {
  if (!module.usesDynamicValues())
    return Changed::None;
  CallSpecialiser specialiser(module, analyses);
  for (unsigned round = 0; round < mostRounds && specialiser.runRound();)
    ++round;
  // Each round has reported its own. The facts of a last one that made no copy serve the next pass.
  return Changed::None;
}

} // namespace tutti::ir
