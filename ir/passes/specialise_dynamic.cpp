// Replaces an operation on dynamic values by one on floats or integers, where the kinds of its
// operands are known. LLVM then removes the conversions between one such operation and the next.
//
//   %2: dyn = mul %0, %1     becomes, if %0 is a float       %a: f64 = convert %0
//                            and %1 is some number           %b: f64 = convert %1
//                                                            %c: f64 = mul %a, %b
//                                                            %2: dyn = convert %c
#include "ir/analysis/dynamic_types.h"
#include "ir/passes/passes.h"

namespace tutti::ir {
namespace {

class Specialiser {
public:
  explicit Specialiser(Module& module) : types_(module.types), kinds_(inferDynamicKinds(module)) {}

  void run(Function& function) {
    for (Block* block : function.blocks())
      for (Instruction* instruction : std::exchange(block->instructions, {})) {
        if (const Type* type = operandTypeFor(*instruction))
          specialise(*instruction, type, function, *block);
        block->instructions.push_back(instruction);
      }
  }

private:
  /// A float, or a constant integer that converts to one exactly.
  bool comparesAsFloat(const Value* value) const {
    const Instruction* source = value->asInstruction();
    if (source && source->opcode == Opcode::Const && kinds_.lookup(value) == Kinds::Integer)
      return std::get<llvm::APInt>(source->constant())
          .isSignedIntN(std::numeric_limits<double>::digits);
    return kinds_.lookup(value) == Kinds::Float;
  }

  /// The type in which the instruction can compute with the same result and errors; or null.
  const Type* operandTypeFor(const Instruction& instruction) const {
    if (instruction.operands.empty() || !instruction.operands[0]->type->isDynamic())
      return nullptr;
    Kinds left = kinds_.lookup(instruction.operands.front());
    Kinds right = kinds_.lookup(instruction.operands.back());
    switch (instruction.opcode) {
    case Opcode::Add:
    case Opcode::Sub:
    case Opcode::Mul:
    case Opcode::Div:
    case Opcode::Neg:
      if (isWithin(left | right, Kinds::Numeric) && (left == Kinds::Float || right == Kinds::Float))
        return types_.f64();
      [[fallthrough]];
    case Opcode::Rem:
      return isWithin(left | right, Kinds::Whole) && !instruction.has(Attributes::FloatIfLess)
                 ? types_.bigInteger()
                 : nullptr;
    case Opcode::Eq:
    case Opcode::Ne:
    case Opcode::Lt:
    case Opcode::Le:
    case Opcode::Gt:
    case Opcode::Ge:
      if ((left | right) == Kinds::Integer)
        return types_.bigInteger();
      return llvm::all_of(instruction.operands, [this](Value* v) { return comparesAsFloat(v); })
                 ? types_.f64()
                 : nullptr;
    default: return nullptr;
    }
  }

  // The instruction itself gives the result, so that its uses need not change.
  static void specialise(Instruction& instruction, const Type* type, Function& function,
                         Block& block) {
    auto addBefore = [&](Opcode opcode, llvm::ArrayRef<Value*> operands) {
      Instruction* added = function.makeInstruction(opcode, type, instruction.location);
      added->operands.assign(operands.begin(), operands.end());
      return block.instructions.emplace_back(added);
    };
    for (Value*& operand : instruction.operands)
      operand = addBefore(Opcode::Convert, operand);
    if (instruction.type->isBool())
      return;
    Instruction* typed = addBefore(instruction.opcode, instruction.operands);
    if (type->isBig() && (typed->opcode == Opcode::Div || typed->opcode == Opcode::Rem))
      typed->attributes = Attributes::Floored;
    instruction.opcode = Opcode::Convert;
    instruction.attributes = Attributes::None;
    instruction.operands = {typed};
  }

  TypeTable& types_;
  llvm::DenseMap<const void*, Kinds> kinds_;
};

} // namespace

void specialiseDynamic(Module& module) {
  if (!module.usesBigIntegers())
    return;
  Specialiser specialiser(module);
  for (const auto& function : module.functions)
    specialiser.run(*function);
}

} // namespace tutti::ir
