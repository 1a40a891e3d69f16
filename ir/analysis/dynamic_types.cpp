#include "ir/analysis/dynamic_types.h"

#include "ir/runtime_functions.h"

namespace tutti::ir {
namespace {

bool overlaps(Kinds a, Kinds b) { return (a & b) != Kinds::None; }

Kinds kindOf(const Constant& constant) {
  if (const auto* integer = std::get_if<llvm::APInt>(&constant))
    return integer->getBitWidth() == 1 ? Kinds::Other : Kinds::Integer;
  return std::holds_alternative<double>(constant) ? Kinds::Float : Kinds::Other;
}

Kinds resultOf(const RuntimeFunction& callee) {
  switch (static_cast<RuntimeId>(&callee - runtimeFunctions().data())) {
  case RuntimeId::dynamic_length:
  case RuntimeId::dynamic_quotient:
  case RuntimeId::dynamic_integer: return Kinds::Integer;
  case RuntimeId::dynamic_sqrt:
  case RuntimeId::dynamic_float: return Kinds::Float;
  default: return Kinds::Any;
  }
}

/// Leaves out the mixtures that are errors, as those give no value.
Kinds resultOf(const Instruction& arithmetic, Kinds left, Kinds right) {
  Kinds result = Kinds::None;
  if (overlaps(left, Kinds::Whole) && overlaps(right, Kinds::Whole))
    result |=
        arithmetic.has(Attributes::FloatIfLess) ? Kinds::Integer | Kinds::Float : Kinds::Integer;
  if (overlaps(left, Kinds::Numeric) && overlaps(right, Kinds::Numeric) &&
      overlaps(left | right, Kinds::Float))
    result |= Kinds::Float;
  if (arithmetic.opcode == Opcode::Add && overlaps(left | right, Kinds::Other))
    result |= Kinds::Other;
  return result;
}

/// Starts with no kinds anywhere, and adds them until nothing changes. Besides values, the holders
/// of kinds are functions, for their results, and globals.
class Inference {
public:
  llvm::DenseMap<const void*, Kinds> run(const Module& module) {
    for (const auto& global : module.globals)
      add(global.get(), Kinds::Nil);
    for (const auto& function : module.functions)
      function->forEachInstruction(
          [&](Instruction& instruction) { connect(instruction, *function); });
    for (const Function* function : module.startingPoints())
      allowAnyArguments(*function);

    while (!changed_.empty()) {
      const void* holder = changed_.pop_back_val();
      for (const void* destination : flows_.lookup(holder))
        add(destination, kinds_.lookup(holder));
      for (const Instruction* user : arithmeticOn_.lookup(holder))
        add(user, resultOf(*user, kinds_.lookup(user->operands.front()),
                           kinds_.lookup(user->operands.back())));
    }
    return std::move(kinds_);
  }

private:
  void add(const void* holder, Kinds kinds) {
    if (isWithin(kinds, kinds_.lookup(holder)))
      return;
    kinds_[holder] |= kinds;
    changed_.push_back(holder);
  }

  void flow(const Value* source, const void* destination) {
    if (source->type->isDynamic())
      flows_[source].push_back(destination);
  }

  void allowAnyArguments(const Function& function) {
    for (const Value* parameter : function.parameters())
      add(parameter, Kinds::Any);
  }

  static const Global* globalAt(const Value* address) {
    const Instruction* source = address->asInstruction();
    return source && source->opcode == Opcode::GlobalAddress ? source->global() : nullptr;
  }

  void connect(Instruction& instruction, const Function& function) {
    bool isAccess = instruction.opcode == Opcode::Load || instruction.opcode == Opcode::Store;
    const Global* accessed = isAccess ? globalAt(instruction.operands[0]) : nullptr;
    instruction.forEachUse([&](Value*& use) {
      // Through an address that gets away, anything may be stored.
      if (const Global* global = globalAt(use);
          global && !(isAccess && &use == instruction.operands.data()))
        add(global, Kinds::Any);
    });
    for (const Edge& edge : instruction.edges)
      for (auto [argument, parameter] : llvm::zip(edge.arguments, edge.target->parameters))
        flow(argument, parameter);

    if (instruction.opcode == Opcode::Call) {
      for (auto [argument, parameter] :
           llvm::zip(instruction.operands, instruction.function()->parameters()))
        flow(argument, parameter);
    } else if (instruction.opcode == Opcode::FunctionAddress) {
      allowAnyArguments(*instruction.function());
    } else if (instruction.opcode == Opcode::Return && !instruction.operands.empty()) {
      flow(instruction.operands[0], &function);
    } else if (instruction.opcode == Opcode::Store && accessed) {
      flow(instruction.operands[1], accessed);
    }
    if (instruction.type->isDynamic())
      connectResult(instruction, accessed);
  }

  void connectResult(const Instruction& result, const Global* accessed) {
    switch (result.opcode) {
    case Opcode::Const: return add(&result, kindOf(result.constant()));
    case Opcode::Zero: return add(&result, Kinds::Nil);
    case Opcode::CallRuntime: return add(&result, resultOf(result.runtimeFunction()));
    case Opcode::Call: return flows_[result.function()].push_back(&result);
    case Opcode::Load:
      return accessed ? flows_[accessed].push_back(&result) : add(&result, Kinds::Any);
    case Opcode::Convert: {
      const Type* source = result.operands[0]->type;
      return add(&result, source->isFloat() ? Kinds::Float
                          : source->isBig() ? Kinds::Integer
                                            : Kinds::Other);
    }
    case Opcode::Add:
    case Opcode::Sub:
    case Opcode::Mul:
    case Opcode::Div:
    case Opcode::Rem:
    case Opcode::Neg:
      for (const Value* operand : result.operands)
        arithmeticOn_[operand].push_back(&result);
      return;
    default: return add(&result, Kinds::Any);
    }
  }

  llvm::DenseMap<const void*, Kinds> kinds_;
  llvm::DenseMap<const void*, llvm::SmallVector<const void*, 1>> flows_;
  llvm::DenseMap<const void*, llvm::SmallVector<const Instruction*, 1>> arithmeticOn_;
  llvm::SmallVector<const void*> changed_;
};

} // namespace

llvm::DenseMap<const void*, Kinds> inferDynamicKinds(const Module& module) {
  return Inference().run(module);
}

} // namespace tutti::ir
