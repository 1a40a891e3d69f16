// Builds SSA: a scalar slot that is only loaded and stored becomes values, with block parameters
// where they meet. So a frontend can keep every variable in a slot.
//
//   %x = slot "x"                      %0 = zero
//   branch %c, ^1, ^2                  branch %c, ^1, ^2(%0)
//   ^1: store %x, %v; jump ^2          ^1: jump ^2(%v)
//   ^2: %1 = load %x; return %1        ^2(%1): return %1
//
// This is the algorithm of Cytron et al. Parameters that nothing needs are left to
// remove-dead-code.
#include "ir/analysis/dominators.h"
#include "ir/core/for_each_function.h"
#include "ir/passes/passes.h"

namespace tutti::ir {
namespace {

struct Variable {
  const Type* type;
  /// The block with the `slot`, then those with stores.
  std::vector<Block*> assignedIn;
  /// Its value at the point that the renaming has reached.
  Value* current = nullptr;
};

class SlotPromoter {
public:
  explicit SlotPromoter(Function& function)
      : function_(function), variableFor_(function.valueCount()),
        replacement_(function.valueCount()), merged_(function.blockCount()) {}

  void run(Analyses& analyses) {
    findVariables();
    if (variables_.empty())
      return;
    const Dominators& dominators = analyses.dominators(function_);
    for (Variable& variable : variables_)
      addParameters(variable, dominators);
    rename(dominators);
  }

private:
  /// A variable's earlier value, to restore when the walk leaves a part of the dominator tree.
  struct Undo {
    Variable* variable;
    Value* value;
  };

  static bool accessesMemory(const Instruction& instruction) {
    return instruction.opcode == Opcode::Load || instruction.opcode == Opcode::Store;
  }

  void findVariables() {
    std::vector<bool> hasOtherUse(function_.valueCount());
    function_.forEachInstruction([&](Instruction& instruction) {
      instruction.forEachUse([&](Value*& use) {
        if (!accessesMemory(instruction) || &use != &instruction.operands.front())
          hasOtherUse[use->id] = true;
      });
    });
    for (Block* block : function_.blocks())
      for (Instruction* instruction : block->instructions) {
        if (instruction->opcode == Opcode::Slot && !hasOtherUse[instruction->id] &&
            !instruction->type->pointee()->isAggregate())
          variableFor_[instruction->id] =
              &variables_.emplace_back(Variable{instruction->type->pointee(), {block}});
        else if (Variable* variable = accessedBy(*instruction);
                 variable && instruction->opcode == Opcode::Store)
          variable->assignedIn.push_back(block);
      }
  }

  Variable* accessedBy(const Instruction& instruction) const {
    return accessesMemory(instruction) ? variableFor_[instruction.operands[0]->id] : nullptr;
  }

  void addParameters(Variable& variable, const Dominators& dominators) {
    const Block* declaredIn = variable.assignedIn.front();
    std::vector<Block*> pending = std::move(variable.assignedIn);
    while (!pending.empty()) {
      Block* block = pending.back();
      pending.pop_back();
      for (Block* meeting : dominators.frontier(block)) {
        auto& merged = merged_[meeting->id];
        // Where the slot does not dominate, the variable is out of scope.
        if ((!merged.empty() && merged.back() == &variable) ||
            !dominators.strictlyDominates(declaredIn, meeting))
          continue;
        merged.push_back(&variable);
        function_.addParameter(meeting, variable.type);
        pending.push_back(meeting);
      }
    }
  }

  void rename(const Dominators& dominators) {
    std::vector<size_t> inheritedChanges;
    dominators.walk(
        [&](Block& block) {
          inheritedChanges.push_back(undoLog_.size());
          renameBlock(block);
        },
        [&](Block& /*block*/) {
          for (; undoLog_.size() > inheritedChanges.back(); undoLog_.pop_back())
            undoLog_.back().variable->current = undoLog_.back().value;
          inheritedChanges.pop_back();
        });
  }

  void renameBlock(Block& block) {
    const auto& merged = merged_[block.id];
    for (auto [variable, parameter] :
         llvm::zip(merged, llvm::ArrayRef(block.parameters).take_back(merged.size())))
      assign(*variable, parameter);

    std::vector<Instruction*> kept;
    for (Instruction* instruction : block.instructions)
      if (rewrite(*instruction))
        kept.push_back(instruction);
    block.instructions = std::move(kept);

    for (Edge& edge : block.edges())
      for (const Variable* variable : merged_[edge.target->id])
        edge.arguments.push_back(variable->current);
  }

  /// Returns whether the instruction stays.
  bool rewrite(Instruction& instruction) {
    Variable* accessed = accessedBy(instruction);
    instruction.forEachUse([this](Value*& use) {
      if (Value* replacement = replacement_[use->id])
        use = replacement;
    });
    if (Variable* declared = variableFor_[instruction.id]) {
      instruction.opcode = Opcode::Zero;
      instruction.type = declared->type;
      instruction.attributes = Attributes::None;
      instruction.immediate = {};
      assign(*declared, &instruction);
    } else if (accessed && instruction.opcode == Opcode::Load) {
      replacement_[instruction.id] = accessed->current;
    } else if (accessed) {
      assign(*accessed, instruction.operands[1]);
    }
    return !accessed;
  }

  void assign(Variable& variable, Value* value) {
    undoLog_.push_back({&variable, variable.current});
    variable.current = value;
  }

  Function& function_;
  std::deque<Variable> variables_;
  // By the id of a slot, of a load and of a block.
  std::vector<Variable*> variableFor_;
  std::vector<Value*> replacement_;
  std::vector<llvm::SmallVector<Variable*, 2>> merged_;
  std::vector<Undo> undoLog_;
};

} // namespace

Changed promoteSlots(Module& module, Analyses& analyses) {
  forEachFunction(module, [&](Function& function) {
    // This also puts each slot before its uses.
    analyses.invalidate(function, removeUnreachableBlocks(function));
    SlotPromoter(function).run(analyses);
  });
  return Changed::Instructions;
}

} // namespace tutti::ir
