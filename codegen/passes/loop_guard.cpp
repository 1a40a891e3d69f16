// A value that scalar evolution shows to change in equal steps need be tested only at its two ends.
#include "codegen/passes/loop_guard.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/Analysis/ScalarEvolutionExpressions.h>
#include <llvm/IR/PatternMatch.h>
#include <llvm/Transforms/Utils/ScalarEvolutionExpander.h>

namespace tutti::codegen {
namespace {

using llvm::dyn_cast;
using llvm::SCEV;
using llvm::Value;
using namespace llvm::PatternMatch;

/// Matches a condition that has `outcome` just when both its parts have.
bool hasParts(Value* condition, bool outcome, Value*& first, Value*& second) {
  return outcome ? match(condition, m_LogicalAnd(m_Value(first), m_Value(second)))
                 : match(condition, m_LogicalOr(m_Value(first), m_Value(second)));
}

/// A part of the condition that the loop does not change, and that alone can give it `outcome`.
Value* decidingPart(Value* condition, bool outcome, const llvm::Loop& loop) {
  Value* first = nullptr;
  Value* second = nullptr;
  if (!hasParts(condition, !outcome, first, second))
    return nullptr;
  if (loop.isLoopInvariant(first))
    return first;
  return loop.isLoopInvariant(second) ? second : nullptr;
}

/// A variable of the loop to which each iteration only adds.
struct Total {
  Value* start = nullptr;
  /// The most that one iteration adds or takes away.
  uint64_t largestStep = 0;
};

std::optional<Total> findTotal(llvm::WithOverflowInst& addition, const llvm::Loop& loop,
                               llvm::ScalarEvolution& evolution) {
  constexpr size_t mostParts = 32;
  Total total;
  llvm::SmallSetVector<Value*, 8> parts;
  parts.insert(&addition);
  for (size_t next = 0; next < parts.size(); ++next) {
    auto* part = dyn_cast<llvm::Instruction>(parts[next]);
    if (!part || !loop.contains(part) || next > mostParts)
      return std::nullopt;
    if (auto* sum = dyn_cast<llvm::WithOverflowInst>(part)) {
      auto widthOf = [&](Value* term) {
        return evolution.getSignedRange(evolution.getSCEV(term)).getMinSignedBits();
      };
      bool swaps = sum->getBinaryOp() == llvm::Instruction::Add &&
                   widthOf(sum->getLHS()) < widthOf(sum->getRHS());
      unsigned width = widthOf(sum->getArgOperand(swaps ? 0 : 1));
      if (!sum->isSigned() || sum->getBinaryOp() == llvm::Instruction::Mul || width > 32)
        return std::nullopt;
      total.largestStep += uint64_t{1} << (width - 1);
      parts.insert(sum->getArgOperand(swaps ? 1 : 0));
    } else if (auto* phi = dyn_cast<llvm::PHINode>(part);
               phi && phi->getParent() == loop.getHeader()) {
      // LLVM may carry a sum together with its overflow flag, which is no number to start from.
      if (total.start || !phi->getType()->isIntegerTy())
        return std::nullopt;
      total.start = phi->getIncomingValueForBlock(loop.getLoopPreheader());
      parts.insert(phi->getIncomingValueForBlock(loop.getLoopLatch()));
    } else if (llvm::isa<llvm::PHINode, llvm::ExtractValueInst, llvm::SelectInst>(part)) {
      for (Value* choice : llvm::drop_begin(part->operands(), llvm::isa<llvm::SelectInst>(part)))
        parts.insert(choice);
    } else {
      return std::nullopt;
    }
  }
  return total.start ? std::optional(total) : std::nullopt;
}

} // namespace

bool LoopGuard::showAlways(Value* condition, bool outcome) {
  if (!canShow(condition, outcome))
    return false;
  builder_.SetInsertPoint(loop_.getLoopPreheader()->getTerminator());
  show(condition, outcome);
  return true;
}

bool LoopGuard::canShow(Value* condition, bool outcome) {
  if (loop_.isLoopInvariant(condition) || decidingPart(condition, outcome, loop_))
    return true;
  if (Value* first = nullptr, *second = nullptr; hasParts(condition, outcome, first, second))
    return canShow(first, outcome) && canShow(second, outcome);
  auto* comparison = dyn_cast<llvm::ICmpInst>(condition);
  return comparison && areLinear(comparison->getOperand(0), comparison->getOperand(1));
}

void LoopGuard::show(Value* condition, bool outcome) {
  Value* first = nullptr;
  Value* second = nullptr;
  if (loop_.isLoopInvariant(condition)) {
    require(outcome ? condition : builder_.CreateNot(condition));
  } else if (Value* part = decidingPart(condition, outcome, loop_)) {
    show(part, outcome);
  } else if (hasParts(condition, outcome, first, second)) {
    show(first, outcome);
    show(second, outcome);
  } else {
    showComparison(*llvm::cast<llvm::ICmpInst>(condition), outcome);
  }
}

// Two straight lines that are in order at both ends are in order in between.
void LoopGuard::showComparison(llvm::ICmpInst& comparison, bool outcome) {
  bool isSigned = !comparison.isUnsigned();
  Ends left = endsOf(evolution_.getSCEV(comparison.getOperand(0)), isSigned);
  Ends right = endsOf(evolution_.getSCEV(comparison.getOperand(1)), isSigned);
  auto holdsAtBothEnds = [&](llvm::CmpInst::Predicate predicate) {
    Value* atFirst = builder_.CreateICmp(predicate, left.first, right.first);
    return builder_.CreateAnd(atFirst, builder_.CreateICmp(predicate, left.last, right.last));
  };
  auto predicate = outcome ? comparison.getPredicate() : comparison.getInversePredicate();
  if (predicate != llvm::CmpInst::ICMP_NE)
    return require(holdsAtBothEnds(predicate));
  Value* isBelow = holdsAtBothEnds(llvm::CmpInst::ICMP_SLT);
  require(builder_.CreateOr(isBelow, holdsAtBothEnds(llvm::CmpInst::ICMP_SGT)));
}

bool LoopGuard::showNoOverflow(llvm::WithOverflowInst& operation) {
  builder_.SetInsertPoint(loop_.getLoopPreheader()->getTerminator());
  if (!areLinear(operation.getLHS(), operation.getRHS()))
    return showNoOverflowOfTotal(operation);
  Ends left = endsOf(evolution_.getSCEV(operation.getLHS()), operation.isSigned());
  Ends right = endsOf(evolution_.getSCEV(operation.getRHS()), operation.isSigned());
  llvm::Intrinsic::ID id = operation.getIntrinsicID();
  requireResult(id, left.first, right.first);
  requireResult(id, left.last, right.last);
  if (operation.getBinaryOp() == llvm::Instruction::Mul) {
    requireResult(id, left.first, right.last);
    requireResult(id, left.last, right.first);
  }
  return true;
}

// Such as a count, which cannot get far if it takes small steps.
bool LoopGuard::showNoOverflowOfTotal(llvm::WithOverflowInst& addition) {
  llvm::Type* type = addition.getLHS()->getType();
  unsigned bits = type->getIntegerBitWidth();
  if ((bits != 32 && bits != 64) || !isCounted())
    return false;
  // With larger steps, the guard would often fail where the loop does not.
  uint64_t largestStep = bits == 32 ? 1 << 8 : uint64_t{1} << 31;
  std::optional<Total> total = findTotal(addition, loop_, evolution_);
  if (!total || total->largestStep > largestStep)
    return false;
  Value* reach = builder_.CreateMul(builder_.CreateAdd(lastIteration(), builder_.getInt64(1)),
                                    builder_.getInt64(total->largestStep));
  reach = requireFits(reach, type);
  requireResult(llvm::Intrinsic::sadd_with_overflow, total->start, reach);
  requireResult(llvm::Intrinsic::ssub_with_overflow, total->start, reach);
  return true;
}

bool LoopGuard::isCounted() {
  const SCEV* count = evolution_.getExitCount(&loop_, loop_.getLoopLatch());
  return lastIteration_ || (!llvm::isa<llvm::SCEVCouldNotCompute>(count) && isLinear(count));
}

bool LoopGuard::isLinear(const SCEV* value) {
  if (!value->getType()->isIntegerTy() || value->getType()->getIntegerBitWidth() > 64)
    return false;
  if (evolution_.isLoopInvariant(value, &loop_))
    return llvm::SCEVExpander(evolution_, evolution_.getDataLayout(), "guard")
        .isSafeToExpandAt(value, loop_.getLoopPreheader()->getTerminator());
  if (llvm::isa<llvm::SCEVSignExtendExpr, llvm::SCEVZeroExtendExpr>(value))
    return isLinear(value->operands()[0]);
  const auto* counter = dyn_cast<llvm::SCEVAddRecExpr>(value);
  return counter && counter->getLoop() == &loop_ && counter->isAffine() &&
         isLinear(counter->getStart()) && isLinear(counter->getOperand(1));
}

bool LoopGuard::areLinear(Value* left, Value* right) {
  return left->getType()->isIntegerTy() && isCounted() && isLinear(evolution_.getSCEV(left)) &&
         isLinear(evolution_.getSCEV(right));
}

/// Requires that the value does not wrap on its way, when it is read with or without a sign.
LoopGuard::Ends LoopGuard::endsOf(const SCEV* value, bool isSigned) {
  llvm::Type* type = value->getType();
  Ends ends{};
  if (evolution_.isLoopInvariant(value, &loop_)) {
    ends.first = ends.last = expand(value);
    return ends;
  }
  if (const auto* counter = dyn_cast<llvm::SCEVAddRecExpr>(value)) {
    llvm::Type* word = builder_.getInt64Ty();
    ends.first = expand(counter->getStart());
    Value* step = builder_.CreateSExt(expand(counter->getOperand(1)), word);
    requireFits(step, builder_.getInt32Ty());
    Value* distance = builder_.CreateMul(step, lastIteration());
    ends.last = requireFits(requireResult(llvm::Intrinsic::sadd_with_overflow,
                                          builder_.CreateSExt(ends.first, word), distance),
                            type);
  } else {
    bool extendsSign = llvm::isa<llvm::SCEVSignExtendExpr>(value);
    Ends narrow = endsOf(value->operands()[0], extendsSign);
    ends.first = builder_.CreateIntCast(narrow.first, type, extendsSign);
    ends.last = builder_.CreateIntCast(narrow.last, type, extendsSign);
  }
  if (!isSigned)
    require(builder_.CreateIsNotNeg(builder_.CreateXor(ends.first, ends.last)));
  return ends;
}

/// Counted from 0, and required to be small enough that its product with a step fits a word.
Value* LoopGuard::lastIteration() {
  if (!lastIteration_) {
    lastIteration_ = builder_.CreateZExt(
        expand(evolution_.getExitCount(&loop_, loop_.getLoopLatch())), builder_.getInt64Ty());
    require(builder_.CreateICmpULE(lastIteration_, builder_.getInt64(INT32_MAX)));
  }
  return lastIteration_;
}

/// Frozen, as an operand of code that never runs may be poison, which would spoil the whole guard.
Value* LoopGuard::expand(const SCEV* value) {
  Value* code = llvm::SCEVExpander(evolution_, evolution_.getDataLayout(), "guard")
                    .expandCodeFor(value, value->getType(), builder_.GetInsertPoint());
  return llvm::isa<llvm::ConstantInt>(code) ? code : builder_.CreateFreeze(code);
}

Value* LoopGuard::requireResult(llvm::Intrinsic::ID operation, Value* left, Value* right) {
  Value* outcome = builder_.CreateBinaryIntrinsic(operation, left, right);
  require(builder_.CreateNot(builder_.CreateExtractValue(outcome, 1)));
  return builder_.CreateExtractValue(outcome, 0);
}

/// Returns the value in that narrower signed type.
Value* LoopGuard::requireFits(Value* value, llvm::Type* type) {
  Value* narrow = builder_.CreateTrunc(value, type);
  if (narrow != value)
    require(builder_.CreateICmpEQ(builder_.CreateSExt(narrow, value->getType()), value));
  return narrow;
}

// A condition may be meaningless unless those before it hold, so each counts only if they do.
void LoopGuard::require(Value* condition) {
  condition_ = condition_ ? builder_.CreateLogicalAnd(condition_, condition) : condition;
}

} // namespace tutti::codegen
