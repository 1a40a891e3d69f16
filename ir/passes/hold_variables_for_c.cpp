// C may keep a pointer for as long as a variable holds it too, even one that the program never
// reads again. So in each function that may lead to a call of C, such variables stay in memory that
// C is taken to read, where the collector finds them.
//
//   %values: *[]i32 = slot "values"     becomes    %values: *[]i32 = slot "values"
//                                                  keep_alive %values
//
// A variable on the heap and a parameter that has no variable get a slot for their address or
// value.
#include "ir/core/c_types.h"
#include "ir/core/for_each_function.h"
#include "ir/passes/passes.h"

#include <llvm/ADT/DenseSet.h>

namespace tutti::ir {
namespace {

bool exchangesPointers(const Instruction* call) {
  return mayLeadToSharedBlock(call->type) ||
         llvm::any_of(call->operands,
                      [](const Value* argument) { return mayLeadToSharedBlock(argument->type); });
}

/// A method's `this` is one, and so is each parameter of the function that stands for one of C's.
llvm::SmallVector<Value*> findParametersWithoutVariable(Function& function) {
  llvm::DenseSet<const Value*> stored;
  for (const Instruction* instruction : function.entry()->instructions)
    if (instruction->opcode == Opcode::Store)
      stored.insert(instruction->operands[1]);
  llvm::SmallVector<Value*> found;
  for (Value* parameter : function.parameters())
    if (mayLeadToSharedBlock(parameter->type) && !stored.contains(parameter))
      found.push_back(parameter);
  return found;
}

/// Appends instructions to a block.
class Holder {
public:
  Holder(TypeTable& types, Function& function, Block& block)
      : types_(types), function_(function), block_(block) {}

  /// Of the instructions that follow.
  Location location;
  VariableNumber scope = 0;

  void holdGlobal(Global* global) {
    keepAlive(add(Opcode::GlobalAddress, types_.pointerTo(global->type), {}, global));
  }

  void holdValue(Value* value) {
    Value* slot = add(Opcode::Slot, types_.pointerTo(value->type), {}, VariableName{});
    keepAlive(slot);
    add(Opcode::Store, types_.voidType(), {slot, value});
  }

  void holdIfVariable(Instruction* instruction) {
    const auto* name = std::get_if<VariableName>(&instruction->immediate);
    if (!name || name->text.empty())
      return;
    if (instruction->opcode == Opcode::New)
      holdValue(instruction);
    else if (mayLeadToSharedBlock(instruction->type->pointee()))
      keepAlive(instruction);
  }

private:
  void keepAlive(Value* address) { add(Opcode::KeepAlive, types_.voidType(), address); }

  Value* add(Opcode opcode, const Type* type, llvm::ArrayRef<Value*> operands,
             Immediate immediate = {}) {
    Instruction* added = function_.makeInstruction(opcode, type, location);
    added->operands.assign(operands.begin(), operands.end());
    added->immediate = std::move(immediate);
    added->scope = scope;
    return block_.instructions.emplace_back(added);
  }

  TypeTable& types_;
  Function& function_;
  Block& block_;
};

/// Inserts after the prologue, which a debugger knows by its length.
void holdAtStart(TypeTable& types, Function& function, llvm::function_ref<void(Holder&)> hold) {
  std::vector<Instruction*>& instructions = function.entry()->instructions;
  size_t prologueSize = function.source.prologueInstructions;
  std::vector body(instructions.begin() + static_cast<ptrdiff_t>(prologueSize), instructions.end());
  instructions.resize(prologueSize);
  Holder holder(types, function, *function.entry());
  holder.location = function.location().asImplicit();
  hold(holder);
  llvm::append_range(instructions, body);
}

void holdVariables(TypeTable& types, Function& function) {
  llvm::SmallVector<Value*> parameters = findParametersWithoutVariable(function);
  std::vector<Instruction*> prologue;
  for (Block* block : function.blocks()) {
    Holder holder(types, function, *block);
    for (Instruction* instruction : std::exchange(block->instructions, {})) {
      block->instructions.push_back(instruction);
      holder.location = instruction->location;
      holder.scope = instruction->scope;
      if (prologue.size() < function.source.prologueInstructions)
        prologue.push_back(instruction);
      else
        holder.holdIfVariable(instruction);
    }
  }
  holdAtStart(types, function, [&](Holder& holder) {
    for (Instruction* instruction : prologue)
      holder.holdIfVariable(instruction);
    for (Value* parameter : parameters)
      holder.holdValue(parameter);
  });
}

} // namespace

Changed holdVariablesForC(Module& module, Analyses& analyses) {
  std::vector<Function*> startingPoints = module.startingPoints();
  if (startingPoints.empty() || llvm::none_of(module.callsOfC(), exchangesPointers))
    return Changed::None;
  const CallGraph& calls = analyses.callGraph();
  forEachFunction(module, [&](Function& function) {
    if (calls.mayReachC(&function))
      holdVariables(module.types, function);
  });
  // One use that no pass removes is enough for a global to stay a root.
  holdAtStart(module.types, *startingPoints.front(), [&](Holder& holder) {
    for (const auto& global : module.globals)
      if (global->isRoot() && mayLeadToSharedBlock(global->type))
        holder.holdGlobal(global.get());
  });
  return Changed::Instructions;
}

} // namespace tutti::ir
