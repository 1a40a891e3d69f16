// Turns a tiny `if` with checked arithmetic into a `select`. LLVM does that for C, where it saves a
// branch that may be unpredictable, but it cannot move an operation that may fail.
//
//   branch %c, ^1, ^2(%x)              %0 = add %x, %y
//   ^1: %0 = add.checked %x, %y        %1 = select %c, %0, %x
//       jump ^2(%0)                    branch (%0 did not wrap), ^2(%1), ^3
//                                      ^3: add.checked (select %c, %x, 0), (select %c, %y, 0)
//                                          jump ^2(%1)
//
// Only if something wrapped does it matter which side was taken; errors stay exactly as they were.
// Where the `if` only adds to a variable, it is simpler: `add.checked %x, (select %c, %y, 0)`.
#include "ir/core/builder.h"
#include "ir/core/for_each_function.h"
#include "ir/passes/passes.h"

namespace tutti::ir {
namespace {

// Both sides will always run, so a branch that was predictable must lose little.
constexpr unsigned mostOperations = 3;
constexpr unsigned mostSelects = 2;

bool fitsRegister(const Type* type) { return type->isInteger() && !type->isWide(); }

/// The value of an integer constant, which may have been widened, if it is positive.
std::optional<llvm::APInt> positiveConstant(const Value* value) {
  const Instruction* source = value->asInstruction();
  if (source && source->opcode == Opcode::Convert)
    source = source->operands[0]->asInstruction();
  if (!source || source->opcode != Opcode::Const || !fitsRegister(source->type))
    return std::nullopt;
  const auto& number = std::get<llvm::APInt>(source->constant());
  if (!number.isStrictlyPositive() || number.getBitWidth() > value->type->bits())
    return std::nullopt;
  return number.zext(value->type->bits());
}

bool isFree(const Instruction& instruction) {
  return instruction.opcode == Opcode::Const || instruction.opcode == Opcode::Zero ||
         (instruction.opcode == Opcode::Convert && !instruction.has(Attributes::Checked) &&
          fitsRegister(instruction.operands[0]->type));
}

/// Whether it takes about a cycle, and a test for its overflow is cheap and rarely true.
bool isCheap(const Instruction& instruction) {
  switch (instruction.opcode) {
  case Opcode::Add: return true;
  // An unsigned difference is often what the condition protects.
  case Opcode::Sub:
  case Opcode::Neg: return instruction.type->isSigned();
  case Opcode::Mul:
    return positiveConstant(instruction.operands[0]) || positiveConstant(instruction.operands[1]);
  case Opcode::Div: {
    std::optional<llvm::APInt> divisor = positiveConstant(instruction.operands[1]);
    return divisor && divisor->isPowerOf2();
  }
  default: return false;
  }
}

bool mayOverflow(const Instruction& instruction) {
  return instruction.has(Attributes::Checked) && instruction.opcode != Opcode::Div;
}

/// For an instruction that will also run when its side is not taken, where they may be false.
void dropClaims(Instruction* instruction) {
  instruction->range = nullptr;
  instruction->attributes &= ~Attributes::Claims;
}

/// One way from a branch to where both meet.
struct Side {
  llvm::ArrayRef<Instruction*> instructions;
  const Edge* exit;
};

class BranchFlattener {
public:
  BranchFlattener(Module& module, Function& function)
      : function_(function), builder_(module, function), entrances_(function.blockCount()) {}

  void run() {
    for (const Block* block : function_.blocks())
      for (const Edge& edge : block->edges())
        ++entrances_[edge.target->id];
    for (Block* block : std::exchange(function_.blocks(), {})) {
      builder_.continueIn(block);
      const Instruction& last = *block->instructions.back();
      if (last.opcode != Opcode::Branch)
        continue;
      Side ifTrue = follow(last.edges[0]);
      Side ifFalse = follow(last.edges[1]);
      if (isWorthwhile(ifTrue, ifFalse) && !flattenStep(*block, ifTrue, ifFalse))
        flatten(*block, ifTrue, ifFalse);
    }
  }

private:
  Side follow(const Edge& edge) const {
    const Block& block = *edge.target;
    if (entrances_[block.id] != 1 || !block.parameters.empty() ||
        block.instructions.back()->opcode != Opcode::Jump)
      return {{}, &edge};
    return {llvm::ArrayRef(block.instructions).drop_back(), &block.edges().front()};
  }

  static bool isWorthwhile(const Side& ifTrue, const Side& ifFalse) {
    if (ifTrue.exit->target != ifFalse.exit->target)
      return false;
    unsigned operations = 0;
    bool hasCheck = false;
    for (const Side& side : {ifTrue, ifFalse})
      for (const Instruction* instruction : side.instructions) {
        if (!fitsRegister(instruction->type))
          return false;
        if (!isFree(*instruction) && (!isCheap(*instruction) || ++operations > mostOperations))
          return false;
        hasCheck |= mayOverflow(*instruction);
      }
    unsigned selects = 0;
    for (auto [first, second] : llvm::zip(ifTrue.exit->arguments, ifFalse.exit->arguments))
      if (first != second && (!fitsRegister(first->type) || ++selects > mostSelects))
        return false;
    return hasCheck;
  }

  /// Returns whether the true side only adds to or subtracts from one value, and the other is
  /// empty.
  bool flattenStep(Block& head, const Side& ifTrue, const Side& ifFalse) {
    if (ifTrue.instructions.empty() || !ifFalse.instructions.empty())
      return false;
    Instruction* step = ifTrue.instructions.back();
    auto unchanged = ifTrue.exit->arguments;
    std::ranges::replace(unchanged, step, step->operands.empty() ? nullptr : step->operands[0]);
    if ((step->opcode != Opcode::Add && step->opcode != Opcode::Sub) ||
        unchanged != ifFalse.exit->arguments ||
        !llvm::all_of(ifTrue.instructions.drop_back(), [](auto* other) { return isFree(*other); }))
      return false;

    Value* condition = head.instructions.back()->operands[0];
    head.instructions.pop_back();
    llvm::for_each(ifTrue.instructions, dropClaims);
    llvm::append_range(head.instructions, ifTrue.instructions.drop_back());
    Value* zero = builder_.at(step->location).zero(step->type);
    step->operands[1] = builder_.select(condition, step->operands[1], zero);
    head.instructions.push_back(step);
    builder_.jump(ifTrue.exit->target, ifTrue.exit->arguments);
    return true;
  }

  void flatten(Block& head, const Side& ifTrue, const Side& ifFalse) {
    const Instruction* branch = head.instructions.back();
    head.instructions.pop_back();
    Value* condition = branch->operands[0];

    struct Check {
      const Instruction* operation;
      bool isOnTrueSide;
    };
    llvm::SmallVector<Check> checks;
    Value* isSafe = nullptr;
    for (const Side* side : {&ifTrue, &ifFalse})
      for (Instruction* instruction : side->instructions) {
        head.instructions.push_back(instruction);
        dropClaims(instruction);
        bool needsCheck = mayOverflow(*instruction);
        instruction->attributes &= ~Attributes::Checked;
        if (!needsCheck)
          continue;
        checks.push_back({instruction, side == &ifTrue});
        Value* isExact = testExactness(*instruction);
        isSafe = isSafe ? builder_.binary(Opcode::And, isSafe, isExact) : isExact;
      }

    builder_.at(branch->location);
    Edge joined{ifTrue.exit->target};
    for (auto [first, second] : llvm::zip(ifTrue.exit->arguments, ifFalse.exit->arguments))
      joined.arguments.push_back(first == second ? first
                                                 : builder_.select(condition, first, second));
    Block* careful = builder_.makeBlock();
    builder_.branch(isSafe, joined, {careful});
    builder_.continueIn(careful);
    for (auto [operation, isOnTrueSide] : checks)
      recheck(*operation, condition, isOnTrueSide);
    builder_.jump(joined.target, joined.arguments);
  }

  /// Repeats the operation with its check, on zeros if its side is not taken. A branch would not
  /// do: LLVM would merge it with the guard, and so bring it back.
  void recheck(const Instruction& operation, Value* condition, bool isOnTrueSide) {
    Value* zero = builder_.at(operation.location).zero(operation.type);
    llvm::SmallVector<Value*, 2> operands;
    for (Value* operand : operation.operands)
      operands.push_back(isOnTrueSide ? builder_.select(condition, operand, zero)
                                      : builder_.select(condition, zero, operand));
    if (operands.size() == 1)
      builder_.unary(operation.opcode, operands[0], Attributes::Checked);
    else
      builder_.binary(operation.opcode, operands[0], operands[1], Attributes::Checked);
  }

  /// Emits whether a wrapping operation gave the true result.
  Value* testExactness(Instruction& result) {
    builder_.at(result.location);
    if (result.opcode == Opcode::Mul)
      return testProduct(result);
    Value* left = result.operands.front();
    if (!result.type->isSigned())
      return builder_.compare(Opcode::Ge, &result, left);
    // The result must lie on the side of the left operand that the right one's sign says.
    Value* zero = builder_.zero(result.type);
    Value* isNegative = builder_.compare(Opcode::Lt, result.operands.back(), zero);
    Value* showsNegative = builder_.compare(result.opcode == Opcode::Add ? Opcode::Lt : Opcode::Gt,
                                            &result, result.opcode == Opcode::Neg ? zero : left);
    return builder_.compare(Opcode::Eq, isNegative, showsNegative);
  }

  Value* testProduct(const Instruction& product) {
    const Type* type = product.type;
    size_t constantIndex = positiveConstant(product.operands[0]) ? 0 : 1;
    llvm::APInt factor = *positiveConstant(product.operands[constantIndex]);
    auto compareWithLimit = [&](Opcode opcode, const llvm::APInt& limit) {
      return builder_.compare(opcode, product.operands[1 - constantIndex],
                              builder_.constant(type, limit));
    };
    if (!type->isSigned())
      return compareWithLimit(Opcode::Le, llvm::APInt::getMaxValue(type->bits()).udiv(factor));
    Value* bounds[] = {
        compareWithLimit(Opcode::Ge, llvm::APInt::getSignedMinValue(type->bits()).sdiv(factor)),
        compareWithLimit(Opcode::Le, llvm::APInt::getSignedMaxValue(type->bits()).sdiv(factor))};
    return builder_.binary(Opcode::And, bounds[0], bounds[1]);
  }

  Function& function_;
  Builder builder_;
  /// How many edges led to each block at the start.
  std::vector<unsigned> entrances_;
};

} // namespace

Changed flattenBranches(Module& module, Analyses& analyses) {
  forEachFunction(module, [&](Function& function) {
    BranchFlattener(module, function).run();
    // These are the sides, whose instructions have moved. No branch changes without leaving one.
    analyses.invalidate(function, removeUnreachableBlocks(function));
  });
  return Changed::Instructions;
}

} // namespace tutti::ir
