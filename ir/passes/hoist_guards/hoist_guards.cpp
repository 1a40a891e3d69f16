// Gives an inner loop a second version, without the guards of its lists and hashes. Tests before
// the loop show that those would pass in every iteration, wherever the loop may leave early. If one
// fails, the loop runs as it was.
//
//   while i < n                          if a is a list and 0 <= i and n - 1 < length(a)
//     set_item a, i, x         becomes     while i < n
//     if done: break                         set_item.in_bounds a, i, x
//     i = i + 1                              if done: break
//                                            i = i + 1
//                                        else the loop as it was
//
// The tests stay true only if nothing in the loop changes a length or a hash's keys. So every store
// in it must be among those that are guarded, as any other could add an item.
#include "ir/analysis/control_flow.h"
#include "ir/analysis/value_facts.h"
#include "ir/core/for_each_function.h"
#include "ir/passes/hoist_guards/preheader.h"
#include "ir/passes/passes.h"
#include "ir/transform/loop_copying.h"

namespace tutti::ir {
namespace {

// LLVM optimises both versions, so these bound the time that a build takes.
/// In instructions.
constexpr size_t largestVersionedLoop = 150;
constexpr size_t mostVersionedLoopsInFunction = 12;
/// In instructions. It leaves room for one more loop's copy and guards, as a function that outgrew
/// expand-guards would lose all its fast paths.
constexpr size_t largestFunction = largestExpandedFunction / 2;

bool isItemAccess(const Instruction& instruction) {
  return instruction.opcode == Opcode::GetItem || instruction.opcode == Opcode::SetItem;
}

bool isFieldAccess(const Instruction& instruction) {
  return instruction.opcode == Opcode::GetField || instruction.opcode == Opcode::SetField;
}

/// What an access becomes once it is guarded.
Instruction asGuarded(Instruction access) {
  if (isItemAccess(access))
    access.attributes = Attributes::InBounds;
  else if (isFieldAccess(access))
    access.attributes = Attributes::Present;
  return access;
}

/// What is known of the whole module, as it was before the pass.
struct Aliasing {
  WrittenClasses callees;
  const ValueFacts& facts;
};

class LoopVersioner {
public:
  LoopVersioner(const Loop& loop, Function& function, const Dominators& dominators, Edge& entry,
                const Aliasing& aliasing, Module& module)
      : loop_(loop), function_(function), dominators_(dominators), entry_(entry),
        aliasing_(aliasing), builder_(module, function),
        preheader_(loop, dominators, entry, builder_,
                   [this](const Instruction& read) { return isOverwritten(read); }) {}

  /// Returns whether there are now two versions.
  bool run() {
    if (!findWriters() || !planGuards() || !canCopyLoop(loop_, function_))
      return false;
    const Instruction& first = *loop_.header->instructions.front();
    builder_.at(first.location).scope = first.scope;
    Block* start = builder_.makeBlock();
    builder_.continueIn(start);
    for (const Recipe& recipe : llvm::make_second_range(plan_))
      recipe();
    llvm::SmallVector<Value*, 1> arguments = entry_.arguments;
    for (Value*& argument : arguments)
      replace(argument);
    builder_.jump(loop_.header, arguments);

    Edge originalEntry = std::exchange(entry_, {start});
    Block* copy = copyLoop(loop_, function_, builder_.types());
    builder_.continueIn(preheader_.fallback());
    builder_.jump(copy, originalEntry.arguments);
    removeGuards();
    return true;
  }

private:
  /// Returns false if one of them may change a shape even when it is guarded.
  bool findWriters() {
    for (const Block* block : loop_.blocks)
      for (const Instruction* instruction : block->instructions) {
        if (instruction->opcode == Opcode::Call)
          writtenByCalls_ |= aliasing_.callees.lookup(instruction->function());
        else if (Instruction writer = asGuarded(*instruction);
                 classesWrittenBy(writer) != AliasClasses::None)
          writers_.push_back(std::move(writer));
      }
    return !overlaps(writtenByCalls_, AliasClasses::Shapes) &&
           llvm::none_of(writers_, changesShape);
  }

  static bool changesShape(const Instruction& instruction) {
    return overlaps(classesWrittenBy(instruction), AliasClasses::Shapes);
  }

  bool isOverwritten(const Instruction& read) const {
    Instruction reader = asGuarded(read);
    auto overwrites = [&](const Instruction& writer) {
      return mayOverwrite(writer, reader) &&
             (!(isItemAccess(writer) || isFieldAccess(writer)) ||
              aliasing_.facts.mayAlias(writer.operands[0], reader.operands[0]));
    };
    return overlaps(writtenByCalls_, classesReadBy(reader)) || llvm::any_of(writers_, overwrites);
  }

  /// Returns whether the plan is worth a copy, and leaves nothing that changes a shape.
  bool planGuards() {
    for (const Block* block : loop_.blocks)
      for (Instruction* instruction : block->instructions) {
        preheader_.startSearch();
        if (Recipe recipe = planFor(*instruction, block))
          plan_.emplace_back(instruction, std::move(recipe));
        else if (instruction->opcode != Opcode::Call && changesShape(*instruction))
          return false;
      }
    return llvm::any_of(llvm::make_first_range(plan_),
                        [this](const Instruction* access) { return isWorthCopying(*access); });
  }

  /// The slow path of a store makes LLVM load every length again, and a row that is hoisted saves a
  /// whole access. Any other guard costs one comparison, which is less than a short loop would pay
  /// for the tests before it, and for no longer being inlined.
  bool isWorthCopying(const Instruction& access) const {
    const Instruction* container = access.operands[0]->asInstruction();
    return access.type->isVoid() || (container && preheader_.isDefinedInLoop(container) &&
                                     (isItemAccess(*container) || isFieldAccess(*container)));
  }

  Recipe planFor(const Instruction& access, const Block* block) {
    if (access.has(Attributes::InBounds | Attributes::Present))
      return {};
    if (isFieldAccess(access))
      return preheader_.guardShape(access);
    if (!isItemAccess(access))
      return {};
    // A read that happens only at times may well be out of range at the others, as in
    // `if i > 0 then a[i - 1]`. Then the fast version would never run.
    bool isInEveryIteration = llvm::all_of(
        loop_.latches, [&](const Block* latch) { return dominators_.dominates(block, latch); });
    if (!isInEveryIteration && access.opcode == Opcode::GetItem &&
        !preheader_.isHeaderParameter(access.operands[1]))
      return {};
    return preheader_.guardBounds(access, block);
  }

  void replace(Value*& use) const {
    if (Value* replacement = preheader_.replacementOf(use))
      use = replacement;
  }

  /// The loop's own blocks become the fast version.
  void removeGuards() {
    for (Instruction* access : llvm::make_first_range(plan_))
      access->attributes = asGuarded(*access).attributes;
    for (Block* block : loop_.blocks) {
      std::erase_if(block->instructions, [this](const Instruction* instruction) {
        return preheader_.replacementOf(instruction) != nullptr;
      });
      for (Instruction* instruction : block->instructions)
        instruction->forEachUse([this](Value*& use) { replace(use); });
    }
  }

  const Loop& loop_;
  Function& function_;
  const Dominators& dominators_;
  Edge& entry_;
  const Aliasing& aliasing_;
  Builder builder_;
  Preheader preheader_;
  /// As they are in the fast version.
  std::vector<Instruction> writers_;
  AliasClasses writtenByCalls_ = AliasClasses::None;
  std::vector<std::pair<Instruction*, Recipe>> plan_;
};

/// Null if there are several.
Edge* findEntry(const Loop& loop, const Dominators& dominators) {
  llvm::SmallVector<Block*> outside(dominators.predecessors(loop.header));
  llvm::erase_if(outside, [&](const Block* block) { return loop.contains(block); });
  if (outside.size() != 1)
    return nullptr;
  llvm::MutableArrayRef<Edge> edges = outside[0]->edges();
  return std::ranges::find(edges, loop.header, &Edge::target);
}

bool isCandidate(const Loop& loop) {
  size_t size = 0;
  for (const Block* block : loop.blocks)
    size += block->instructions.size();
  return loop.children.empty() && size <= largestVersionedLoop;
}

bool hoistGuards(Function& function, const Aliasing& aliasing, Module& module, Analyses& analyses) {
  auto hasRoom = [&] { return function.instructionCount() <= largestFunction; };
  if (!hasRoom() || !analyses.loops(function).isReducible())
    return false;
  const LoopTree& loops = analyses.loops(function);
  const Dominators& dominators = analyses.dominators(function);
  size_t versioned = 0;
  // From the end, since copying a loop changes only what comes after it. So the analyses still hold
  // for the loops that are left.
  std::vector<Block*> order = reversePostOrder(function);
  for (const Block* block : llvm::reverse(order)) {
    const Loop* loop = loops.loopOf(block);
    if (!loop || loop->header != block || !isCandidate(*loop))
      continue;
    Edge* entry = findEntry(*loop, dominators);
    if (entry && LoopVersioner(*loop, function, dominators, *entry, aliasing, module).run() &&
        (++versioned == mostVersionedLoopsInFunction || !hasRoom()))
      break;
  }
  return versioned != 0;
}

} // namespace

Changed hoistGuards(Module& module, Analyses& analyses) {
  if (!module.usesDynamicValues())
    return Changed::None;
  Aliasing aliasing{findClassesWritten(analyses.callGraph()), analyses.valueFacts()};
  bool hasChanged = false;
  forEachFunction(module, [&](Function& function) {
    hasChanged |= hoistGuards(function, aliasing, module, analyses);
  });
  return hasChanged ? Changed::Everything : Changed::None;
}

} // namespace tutti::ir
