// Value numbering. An instruction goes if one that dominates it has done the same: a pure one, a
// check, an operation that can only fail, or a read with no write in between. A branch goes if its
// condition is known, and a block parameter if it takes only one value.
//
//   %1: big = mul %0, %0                  becomes    %1: big = mul %0, %0
//   %a: bool = is_kind {list}, %x                    %a: bool = is_kind {list}, %x
//   branch %a, ^1, ^9                                branch %a, ^1, ^9
//   ^1: %2: big{0..81} = mul %0, %0                  ^1: %2: big{0..81} = assume %1
//       %b: bool = is_kind {hash}, %x                    jump ^3
//       branch %b, ^2, ^3
//
// The claims of the later value hold only where it stands, so an `assume` keeps them there.
#include "ir/core/for_each_function.h"
#include "ir/passes/number_values/available_values.h"
#include "ir/passes/number_values/known_conditions.h"
#include "ir/passes/number_values/live_walk.h"
#include "ir/passes/passes.h"
#include "ir/transform/record_facts.h"
#include "ir/transform/rewriting.h"

namespace tutti::ir {
namespace {

bool claimsMore(const Value& value, const Value& other) {
  return !isWithin(other.kinds, value.kinds) ||
         (value.range && !(other.range && other.range->isWithin(*value.range)));
}

class ValueNumberer final : public LiveWalk::Visitor {
public:
  ValueNumberer(Module& module, Function& function, const LoopTree& loops)
      : module_(module), function_(function), loops_(loops), conditions_(function),
        replacements_(function.valueCount()) {}

  Changed run() {
    LiveWalk(function_, loops_).run(*this);
    Changed changed = changed_ | removeUnreachableBlocks(function_);
    removeParameters(
        function_, [&](const Value* parameter) { return replacements_[parameter->id] != nullptr; });
    return changed;
  }

private:
  using Entrances = llvm::ArrayRef<LiveWalk::Entrance>;

  void enter(Block& block, Entrances entrances) override {
    const Loop* loop = loops_.loopOf(&block);
    if (loop && loop->header != &block)
      loop = nullptr;
    available_.enter(block, loop);
    conditions_.openScope();
    if (entrances.size() == 1)
      if (auto [branch, edge] = entrances.front(); branch->opcode == Opcode::Branch)
        conditions_.learnCondition(branch->operands[0], edge == branch->edges.begin());

    std::vector<Instruction*> kept;
    for (size_t index = 0; index < block.parameters.size() && !entrances.empty(); ++index)
      if (Value* only = onlyArgument(index, entrances); only && !(loop && changesIn(*loop, index)))
        replaceParameter(*block.parameters[index], only, *block.instructions.front(), kept);
    for (Instruction* instruction : block.instructions)
      if (visit(*instruction))
        kept.push_back(instruction);
    block.instructions = std::move(kept);
    available_.finishBlock();
  }

  void leave() override {
    conditions_.closeScope();
    available_.leave();
  }

  /// Null if the entrances differ.
  static Value* onlyArgument(size_t index, Entrances entrances) {
    Value* only = entrances.front().edge->arguments[index];
    for (auto [terminator, edge] : entrances.drop_front()) {
      Value* argument = edge->arguments[index];
      if (withoutAssume(argument) != withoutAssume(only))
        return nullptr;
      if (argument != only)
        only = withoutAssume(only);
    }
    return only;
  }

  static bool changesIn(const Loop& loop, size_t index) {
    for (const Block* latch : loop.latches)
      for (const Edge& edge : latch->edges())
        if (edge.target == loop.header && edge.arguments[index] != loop.header->parameters[index])
          return true;
    return false;
  }

  void replaceParameter(const Value& parameter, Value* argument, const Instruction& first,
                        std::vector<Instruction*>& kept) {
    if (claimsMore(parameter, *argument)) {
      Instruction* assumption =
          function_.makeInstruction(Opcode::Assume, parameter.type, first.location);
      assumption->kinds = parameter.kinds;
      assumption->range = parameter.range;
      assume(*assumption, argument);
      argument = kept.emplace_back(assumption);
    }
    replacements_[parameter.id] = argument;
  }

  /// Returns whether the instruction stays.
  bool visit(Instruction& instruction) {
    instruction.forEachUse([this](Value*& use) {
      if (Value* replacement = replacements_[use->id])
        use = replacement;
    });
    if (instruction.opcode == Opcode::Branch)
      foldBranch(instruction);
    else if (instruction.opcode == Opcode::IsKind)
      foldTest(instruction);

    Value* same = instruction.opcode == Opcode::Assume ? instruction.operands[0]
                                                       : available_.find(instruction);
    if (same && !claimsMore(instruction, *same)) {
      replacements_[instruction.id] = same;
      return false;
    }
    // A constant stays one, as some operations need that of their operands.
    if (same && !instruction.operands.empty())
      assume(instruction, same);
    else
      available_.add(instruction);
    return true;
  }

  /// Makes the instruction an `assume`, with the claims of both.
  void assume(Instruction& instruction, Value* same) {
    instruction.opcode = Opcode::Assume;
    instruction.operands = {withoutAssume(same)};
    instruction.attributes = Attributes::None;
    instruction.immediate = {};
    instruction.kinds &= same->kinds;
    if (same->range)
      claimRange(instruction, *same->range, module_);
    conditions_.learnKinds(&instruction, instruction.kinds);
  }

  void foldTest(Instruction& test) {
    if (std::optional<bool> holds = conditions_.truthOf(&test)) {
      test.opcode = Opcode::Const;
      test.operands.clear();
      test.immediate = Constant(llvm::APInt(1, *holds));
    }
  }

  void foldBranch(Instruction& branch) {
    std::optional<bool> holds = conditions_.truthOf(branch.operands[0]);
    if (!holds)
      return;
    branch.opcode = Opcode::Jump;
    branch.operands.clear();
    branch.attributes = Attributes::None;
    branch.edges.erase(&branch.edges[*holds ? 1 : 0]);
    changed_ |= Changed::Branches;
  }

  Module& module_;
  Function& function_;
  const LoopTree& loops_;
  AvailableValues available_;
  KnownConditions conditions_;
  /// By the id of a value that has gone.
  std::vector<Value*> replacements_;
  /// The address of a function may be merged too.
  Changed changed_ = Changed::Instructions | Changed::Calls;
};

} // namespace

Changed numberValues(Module& module, Analyses& analyses) {
  // What is left of any other program LLVM understands, and numbers as well by itself.
  if (!module.usesBigIntegers())
    return Changed::None;
  forEachFunction(module, [&](Function& function) {
    analyses.invalidate(function, removeUnreachableBlocks(function));
    // The walk needs each cycle to have one way in. Structured code always does.
    if (const LoopTree& loops = analyses.loops(function); loops.isReducible())
      analyses.invalidate(function, ValueNumberer(module, function, loops).run());
  });
  return Changed::None;
}

} // namespace tutti::ir
