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
#include "ir/transform/rewriting.h"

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

void keepAlive(Builder& builder, Value* address) {
  builder.add(Opcode::KeepAlive, builder.types().voidType(), address);
}

void holdValue(Builder& builder, Value* value) {
  Value* slot = builder.slot(value->type);
  keepAlive(builder, slot);
  builder.store(slot, value);
}

void holdIfVariable(Builder& builder, Instruction* instruction) {
  const auto* name = std::get_if<VariableName>(&instruction->immediate);
  if (!name || name->text.empty())
    return;
  if (instruction->opcode == Opcode::New)
    holdValue(builder, instruction);
  else if (mayLeadToSharedBlock(instruction->type->pointee()))
    keepAlive(builder, instruction);
}

/// Inserts after the prologue, which a debugger knows by its length.
void holdAtStart(Module& module, Function& function, llvm::function_ref<void(Builder&)> hold) {
  std::vector<Instruction*>& instructions = function.entry()->instructions;
  size_t prologueSize = function.source.prologueInstructions;
  std::vector body(instructions.begin() + static_cast<ptrdiff_t>(prologueSize), instructions.end());
  instructions.resize(prologueSize);
  hold(Builder(module, function).at(function.location().asImplicit()));
  llvm::append_range(instructions, body);
}

void holdVariables(Module& module, Function& function) {
  llvm::SmallVector<Value*> parameters = findParametersWithoutVariable(function);
  std::vector<Instruction*> prologue;
  addAfterInstructions(module, function, [&](Instruction& instruction, Builder& builder) {
    if (prologue.size() < function.source.prologueInstructions)
      prologue.push_back(&instruction);
    else
      holdIfVariable(builder, &instruction);
  });
  holdAtStart(module, function, [&](Builder& builder) {
    for (Instruction* instruction : prologue)
      holdIfVariable(builder, instruction);
    for (Value* parameter : parameters)
      holdValue(builder, parameter);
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
      holdVariables(module, function);
  });
  // One use that no pass removes is enough for a global to stay a root.
  holdAtStart(module, *startingPoints.front(), [&](Builder& builder) {
    for (const auto& global : module.globals)
      if (global->isRoot() && mayLeadToSharedBlock(global->type))
        keepAlive(builder, builder.addressOf(global.get()));
  });
  return Changed::Instructions;
}

} // namespace tutti::ir
