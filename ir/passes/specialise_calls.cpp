// Copies a function that is called with different types, so that inference can treat each use
// apart. Collections that meet in a function are taken for one kind, so where their items are
// mixed, each call gets a copy of its own.
//
//   call @larger, %int, %int           becomes    call @larger, %int, %int
//   call @larger, %float, %float                  call @larger.1, %float, %float
#include "ir/analysis/value_facts.h"
#include "ir/core/focus.h"
#include "ir/passes/passes.h"
#include "ir/transform/rewriting.h"

#include <map>

namespace tutti::ir {
namespace {

/// A copy may show that what it calls is worth copying too.
constexpr unsigned mostRounds = 3;
// In instructions
constexpr size_t largestCopy = 400;
constexpr size_t largestCopyForOneCall = 150;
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

Function* copyOf(const Function& original, Module& module) {
  Function* copy = module.addFunction(original.name(), original.type(), original.location());
  copy->source = original.source;
  std::vector<Block*> blocks(original.blockCount());
  llvm::DenseMap<Value*, Value*> values;
  for (const Block* block : original.blocks()) {
    bool isEntry = block == original.entry();
    Block* twin = isEntry ? copy->entry() : copy->blocks().emplace_back(copy->makeBlock());
    blocks[block->id] = twin;
    for (auto [index, parameter] : llvm::enumerate(block->parameters))
      values[parameter] =
          isEntry ? twin->parameters[index] : copy->addParameter(twin, parameter->type);
    for (Instruction* instruction : block->instructions) {
      Instruction* added = copy->makeInstruction(instruction->opcode, nullptr, {});
      uint32_t id = added->id;
      *added = *instruction;
      added->id = id;
      values[instruction] = twin->instructions.emplace_back(added);
    }
  }
  replaceUses(*copy, values);
  copy->forEachInstruction([&](Instruction& instruction) {
    for (Edge& edge : instruction.edges)
      edge.target = blocks[edge.target->id];
    if (instruction.opcode == Opcode::Call && instruction.function() == &original)
      instruction.immediate = copy;
  });
  return copy;
}

class CallSpecialiser {
public:
  explicit CallSpecialiser(Module& module) : module_(module) {}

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

    ValueFacts facts(module_);
    size_t before = growth_;
    for (const auto& [callee, calls] : callsOf)
      specialise(*callee, calls, facts);
    return growth_ != before;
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
        version = copyOf(callee, module_);
        growth_ += size;
      }
      if (version)
        call->immediate = version;
    }
  }

  Module& module_;
  size_t growth_ = 0;
};

} // namespace

void specialiseCalls(Module& module) {
  if (!module.usesDynamicValues())
    return;
  CallSpecialiser specialiser(module);
  for (unsigned round = 0; round < mostRounds && specialiser.runRound();)
    ++round;
}

} // namespace tutti::ir
