// The walk comes to a block after all that lead to it, but for the ends of a loop. So a loop's
// writes are listed at its header too, and then one list serves every path.
#include "ir/passes/number_values/available_values.h"

#include "ir/analysis/aliasing.h"
#include "ir/analysis/immediates.h"
#include "ir/passes/number_values/known_conditions.h"

namespace tutti::ir {
namespace {

/// A read is repeated if more writes than this lie in between, so that each takes constant time.
constexpr size_t mostWritersPassed = 32;

/// If an operation can only fail, then a repetition that is reached does not. An aggregate that
/// lives longer may cost a copy.
bool mayBeMerged(const Instruction& instruction) {
  return !instruction.hasAnyOf(~(Effects::Reads | Effects::MayFail)) &&
         !instruction.type->isAggregate();
}

} // namespace

unsigned AvailableValues::SameComputation::getHashValue(const Instruction* instruction) {
  llvm::hash_code hash =
      llvm::hash_combine(instruction->opcode, instruction->type, hashOf(instruction->immediate));
  for (Value* operand : instruction->operands)
    hash = llvm::hash_combine(hash, withoutAssume(operand));
  return hash;
}

// Attributes must be equal, so one that is a claim never comes to stand for another instruction.
bool AvailableValues::SameComputation::isEqual(const Instruction* left, const Instruction* right) {
  auto isMarker = [](const Instruction* key) {
    return key == getEmptyKey() || key == getTombstoneKey();
  };
  if (isMarker(left) || isMarker(right))
    return left == right;
  return left->opcode == right->opcode && left->type == right->type &&
         left->attributes == right->attributes && isSame(left->immediate, right->immediate) &&
         std::ranges::equal(left->operands, right->operands, {}, withoutAssume, withoutAssume);
}

void AvailableValues::enter(const Block& block, const Loop* loop) {
  block_ = &block;
  scopes_.emplace_back(results_);
  writersBeforeBlock_ = writers_.size();
  if (!loop)
    return;
  for (const Block* member : loop->blocks)
    for (const Instruction* instruction : member->instructions) {
      // No read gets past so many.
      if (writers_.size() - writersBeforeBlock_ > mostWritersPassed)
        return;
      addIfWriter(*instruction);
    }
}

void AvailableValues::finishBlock() {
  // Nothing comes after the writes of a block that returns or fails.
  if (block_->edges().empty())
    writers_.resize(writersBeforeBlock_);
}

void AvailableValues::addIfWriter(const Instruction& instruction) {
  if (classesWrittenBy(instruction) != AliasClasses::None)
    writers_.push_back(&instruction);
}

Instruction* AvailableValues::find(Instruction& instruction) const {
  Result earlier = mayBeMerged(instruction) ? results_.lookup(&instruction) : Result();
  if (!earlier.instruction || !instruction.hasAnyOf(Effects::Reads))
    return earlier.instruction;
  auto between = llvm::ArrayRef(writers_).drop_front(earlier.writersBefore);
  auto overwrites = [&](const Instruction* writer) { return mayOverwrite(*writer, instruction); };
  return between.size() <= mostWritersPassed && llvm::none_of(between, overwrites)
             ? earlier.instruction
             : nullptr;
}

void AvailableValues::add(Instruction& instruction) {
  addIfWriter(instruction);
  if (mayBeMerged(instruction))
    results_.insert(&instruction, {&instruction, writers_.size()});
}

} // namespace tutti::ir
