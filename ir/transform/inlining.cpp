// Copies all the callees first, while the caller is still whole, and then splits its blocks.
//
//   %r = call @f, %a      becomes    (the code of f, on %a); jump ^continuation(%result)
//   print %r                         ^continuation(%r): print %r
//
// Blocks and their parameters are added only where they must be: an address that is passed to a
// block counts as escaping, a constant is no longer seen to be one, and some passes look no further
// than a block.
#include "ir/transform/inlining.h"

#include "ir/analysis/control_flow.h"
#include "ir/transform/cloning.h"
#include "ir/transform/rewriting.h"

namespace tutti::ir {
namespace {

bool hasClaims(const Value& value) { return value.range || value.kinds != Kinds::Any; }

class Inliner {
public:
  Inliner(Function& caller, TypeTable& types) : caller_(caller), types_(types) {}

  void run(llvm::ArrayRef<Instruction*> calls) {
    for (Instruction* call : calls)
      copies_[call] = copyCallee(*call);
    llvm::append_range(caller_.inlinedCalls, addedCalls_);
    // In this order, a call comes after those that give its arguments.
    for (Block* block : reversePostOrder(caller_))
      for (Instruction* instruction : std::exchange(block->instructions, {})) {
        if (auto copy = copies_.find(instruction); copy != copies_.end())
          block = splice(*instruction, *block, copy->second);
        else
          block->instructions.push_back(instruction);
      }
    caller_.blocks() = reversePostOrder(caller_);
    replaceUses(caller_, results_);
  }

private:
  struct Copy {
    Block* entry = nullptr;
    /// The blocks that end in a `return`.
    llvm::SmallVector<Block*, 1> exits = {};
  };

  Copy copyCallee(const Instruction& call) {
    const Function& callee = *call.function();
    CloneMap map;
    // A parameter's claims may say more than is known of the argument, so such a one stays.
    for (auto [parameter, argument] : llvm::zip(callee.parameters(), call.operands))
      if (!hasClaims(*parameter))
        map.values[parameter] = argument;
    std::vector<Block*> blocks = cloneBlocks(reversePostOrder(callee), caller_, map);

    InlinedCallNumber number = recordCall(call);
    Copy copy{blocks.front()};
    for (Block* block : blocks) {
      for (Instruction* instruction : block->instructions)
        instruction->location.inlinedAt += number;
      if (block->instructions.back()->opcode == Opcode::Return)
        copy.exits.push_back(block);
    }
    return copy;
  }

  /// The callee's own inlined calls follow this one, so that adding the result to a number of the
  /// callee's, even to 0, gives the caller's.
  InlinedCallNumber recordCall(const Instruction& call) {
    const Function& callee = *call.function();
    std::shared_ptr<const InlinedFunction>& description = descriptions_[&callee];
    if (!description)
      description = std::make_shared<const InlinedFunction>(
          InlinedFunction{callee.source, callee.type(), callee.location()});
    addedCalls_.push_back({description, call.location, call.scope});
    InlinedCallNumber number = caller_.inlinedCalls.size() + addedCalls_.size();
    for (const InlinedCall& inner : callee.inlinedCalls)
      addedCalls_.emplace_back(inner).location.inlinedAt += number;
    return number;
  }

  /// Continues `block` with the copy, and returns the block in which the caller's code goes on.
  Block* splice(Instruction& call, Block& block, Copy& copy) {
    Block* continuation = caller_.makeBlock();
    if (!call.type->isVoid())
      results_[&call] = passResult(call, block, copy, *continuation);
    enter(call, block, copy);
    if (copy.exits.size() == 1 && continuation->parameters.empty()) {
      copy.exits[0]->instructions.pop_back();
      return copy.exits[0];
    }
    for (Block* exit : copy.exits) {
      Instruction& last = *exit->instructions.back();
      last.opcode = Opcode::Jump;
      last.edges.push_back({continuation});
      if (!continuation->parameters.empty())
        last.edges[0].arguments = {last.operands[0]};
      last.operands.clear();
    }
    return continuation;
  }

  void enter(const Instruction& call, Block& block, Copy& copy) {
    if (copy.entry->parameters.empty()) {
      // No edge leads to a function's entry, so its code can move.
      llvm::append_range(block.instructions, copy.entry->instructions);
      std::ranges::replace(copy.exits, copy.entry, &block);
      return;
    }
    Edge start{copy.entry};
    for (auto [parameter, argument] : llvm::zip(call.function()->parameters(), call.operands))
      if (hasClaims(*parameter))
        start.arguments.push_back(argument);
    append(block, Opcode::Jump, types_.voidType(), call)->edges = {start};
  }

  /// Returns what stands for the call's result from the continuation on.
  Value* passResult(const Instruction& call, Block& block, const Copy& copy, Block& continuation) {
    auto returned = llvm::map_range(
        copy.exits, [](const Block* exit) { return exit->instructions.back()->operands[0]; });
    if (!copy.exits.empty() && llvm::all_equal(returned) && !hasClaims(call)) {
      // It may be an argument, which may be the result of an earlier call.
      Value* earlier = results_.lookup(*returned.begin());
      return earlier ? earlier : *returned.begin();
    }
    if (!call.type->isAggregate())
      return addParameterLike(call, continuation, caller_);

    // An aggregate cannot be a block's parameter.
    Instruction* slot = append(block, Opcode::Slot, types_.pointerTo(call.type), call);
    slot->immediate = VariableName{};
    for (Block* exit : copy.exits) {
      Instruction* last = exit->instructions.back();
      exit->instructions.pop_back();
      append(*exit, Opcode::Store, types_.voidType(), *last, {slot, last->operands[0]});
      exit->instructions.push_back(last);
    }
    return append(continuation, Opcode::Load, call.type, call, slot);
  }

  /// The instruction gets the location and the scope of `place`.
  Instruction* append(Block& block, Opcode opcode, const Type* type, const Instruction& place,
                      llvm::ArrayRef<Value*> operands = {}) {
    Instruction* added = caller_.makeInstruction(opcode, type, place.location);
    added->scope = place.scope;
    added->operands.assign(operands.begin(), operands.end());
    return block.instructions.emplace_back(added);
  }

  Function& caller_;
  TypeTable& types_;
  llvm::DenseMap<const Instruction*, Copy> copies_;
  llvm::DenseMap<Value*, Value*> results_;
  /// Kept apart until all are copied, as the caller may be a callee too.
  std::vector<InlinedCall> addedCalls_;
  llvm::DenseMap<const Function*, std::shared_ptr<const InlinedFunction>> descriptions_;
};

bool takesNoTime(Opcode opcode) {
  return llvm::is_contained({Opcode::Const, Opcode::Zero, Opcode::GlobalAddress,
                             Opcode::FunctionAddress, Opcode::Jump, Opcode::Return},
                            opcode);
}

} // namespace

void inlineInto(Function& caller, llvm::ArrayRef<Instruction*> calls, TypeTable& types) {
  if (!calls.empty())
    Inliner(caller, types).run(calls);
}

std::optional<InliningCost> costOfInlining(const Function& callee) {
  if (callee.runsOnce)
    return std::nullopt;
  // The calls inlined so far count too, which bounds the chains even of functions that do nothing.
  InliningCost cost{callee.inlinedCalls.size()};
  callee.forEachInstruction([&](const Instruction& instruction) {
    cost.instructions += !takesNoTime(instruction.opcode);
    if (instruction.opcode == Opcode::Slot)
      cost.frameBytes += instruction.type->pointee()->size();
    else if (instruction.type->isAggregate())
      cost.frameBytes += instruction.type->size();
  });
  return cost;
}

} // namespace tutti::ir
