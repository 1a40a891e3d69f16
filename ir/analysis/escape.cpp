// Records which address each is derived from, then spreads escaping backwards along those links.
// An address rises twice at most, so the time is linear.
#include "ir/analysis/escape.h"

#include "ir/core/for_each_function.h"

namespace tutti::ir {
namespace {

bool isAddress(const Value* value) { return value->type->isPointer() || value->type->isSlice(); }

class EscapeSolver {
public:
  llvm::DenseMap<const Value*, Escape> run(const Module& module) {
    forEachFunction(module, [&](Function& function) {
      function.forEachInstruction([this](Instruction& instruction) { visit(instruction); });
    });
    while (!pending_.empty())
      spread(pending_.pop_back_val());
    return std::move(escapes_);
  }

private:
  struct Argument {
    const Value* value;
    const Instruction* call;
  };

  void escape(const Value* value, Escape extent = Escape::Anywhere) {
    if (isAddress(value) && escapes_.lookup(value) < extent) {
      escapes_[value] = extent;
      pending_.push_back(value);
    }
  }

  void flow(const Value* source, const Value* destination) {
    if (!isAddress(source))
      return;
    sources_[destination].push_back(source);
    escape(source, escapes_.lookup(destination));
  }

  void spread(const Value* address) {
    Escape extent = escapes_.lookup(address);
    for (const Value* source : sources_.lookup(address))
      escape(source, extent);
    for (auto [argument, call] : arguments_.lookup(address))
      extent == Escape::Returned ? flow(argument, call) : escape(argument);
  }

  void visit(Instruction& instruction) {
    switch (instruction.opcode) {
    case Opcode::Load:
    case Opcode::Fill:
    case Opcode::Length:
    case Opcode::CheckNull:
    case Opcode::CheckIndex:
    case Opcode::Eq:
    case Opcode::Ne: break;
    case Opcode::Store: escape(instruction.operands[1]); break;
    case Opcode::Field:
    case Opcode::Element:
    case Opcode::Offset:
    case Opcode::Slice: flow(instruction.operands[0], &instruction); break;
    case Opcode::Convert:
      isAddress(&instruction) ? flow(instruction.operands[0], &instruction)
                              : escape(instruction.operands[0]);
      break;
    case Opcode::Call:
      for (auto [argument, parameter] :
           llvm::zip(instruction.operands, instruction.function()->parameters()))
        if (isAddress(argument))
          arguments_[parameter].push_back({argument, &instruction});
      break;
    case Opcode::Return:
      for (const Value* result : instruction.operands)
        escape(result, Escape::Returned);
      break;
    default: instruction.forEachUse([this](const Value* use) { escape(use); });
    }
  }

  /// The values that escape as far as the key does.
  llvm::DenseMap<const Value*, llvm::SmallVector<const Value*, 1>> sources_;
  /// By parameter.
  llvm::DenseMap<const Value*, llvm::SmallVector<Argument, 1>> arguments_;
  llvm::DenseMap<const Value*, Escape> escapes_;
  llvm::SmallVector<const Value*> pending_;
};

} // namespace

Escapes::Escapes(const Module& module, const CallGraph& calls)
    : escapes_(EscapeSolver().run(module)) {
  for (const Function* function : calls.bottomUp())
    if (const Instruction* allocation = findReturnedAllocation(*function))
      returnedAllocations_[function] = allocation;
}

const Instruction* Escapes::findReturnedAllocation(const Function& function) const {
  llvm::SmallVector<const Value*> results;
  const Instruction* allocation = nullptr;
  function.forEachInstruction([&](const Instruction& instruction) {
    if (instruction.opcode == Opcode::Return)
      llvm::append_range(results, instruction.operands);
    if (allocation || of(&instruction) != Escape::Returned)
      return;
    if (instruction.opcode == Opcode::New || instruction.opcode == Opcode::NewArray)
      allocation = &instruction;
    else if (instruction.opcode == Opcode::Call)
      allocation = allocationReturnedBy(instruction.function());
  });
  return llvm::all_equal(results) ? allocation : nullptr;
}

const Type* fixedContentsOf(const Instruction& instruction, TypeTable& types) {
  if (instruction.opcode == Opcode::New)
    return instruction.type->pointee();
  if (instruction.opcode != Opcode::NewArray)
    return nullptr;
  const auto* length = std::get_if<llvm::APInt>(instruction.operands[0]->asConstant());
  return length && length->isStrictlyPositive()
             ? types.arrayOf(instruction.type->element(), length->getZExtValue())
             : nullptr;
}

} // namespace tutti::ir
