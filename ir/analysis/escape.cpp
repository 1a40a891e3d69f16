// Records which address each is derived from, then spreads escaping backwards along those links.
#include "ir/analysis/escape.h"
#include "ir/core/for_each_function.h"

#include <llvm/ADT/DenseMap.h>

namespace tutti::ir {
namespace {

bool isAddress(const Value* value) { return value->type->isPointer() || value->type->isSlice(); }

class EscapeAnalysis {
public:
  llvm::DenseSet<const Value*> run(const Module& module) {
    forEachFunction(module, [&](Function& function) {
      function.forEachInstruction([this](Instruction& instruction) { visit(instruction); });
    });
    while (!pending_.empty())
      for (const Value* source : sources_.lookup(pending_.pop_back_val()))
        escape(source);
    return std::move(escaping_);
  }

private:
  void escape(const Value* value) {
    if (isAddress(value) && escaping_.insert(value).second)
      pending_.push_back(value);
  }

  void flow(const Value* source, const Value* destination) {
    if (isAddress(source))
      sources_[destination].push_back(source);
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
        flow(argument, parameter);
      break;
    default: instruction.forEachUse([this](const Value* use) { escape(use); });
    }
  }

  /// The values that escape if the key does.
  llvm::DenseMap<const Value*, llvm::SmallVector<const Value*, 1>> sources_;
  llvm::DenseSet<const Value*> escaping_;
  llvm::SmallVector<const Value*> pending_;
};

} // namespace

llvm::DenseSet<const Value*> findEscapingAddresses(const Module& module) {
  return EscapeAnalysis().run(module);
}

} // namespace tutti::ir
