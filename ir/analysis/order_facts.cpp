// Walks the dominator tree with an OrderDomain. A value never changes, so what a branch, a check or
// a definition shows about it holds in all that the place dominates.
#include "ir/analysis/order_facts.h"

#include "ir/analysis/conditions.h"
#include "ir/analysis/domains/order_domain.h"
#include "ir/analysis/monotonic_counters.h"
#include "runtime/abi/layouts.h"

namespace tutti::ir {
namespace {

using Term = OrderDomain::Term;

bool isWord(const Type* type) { return type->isInteger() && !type->isWide(); }

} // namespace

class OrderFacts::Prover {
public:
  Prover(OrderFacts& proofs, const Function& function, const Dominators& dominators,
         const ValueFacts& facts)
      : proofs_(proofs), dominators_(dominators), facts_(facts),
        counters_(function, dominators, facts), terms_(function.valueCount()) {}

  void run() {
    std::vector<OrderDomain::Checkpoint> checkpoints;
    dominators_.walk(
        [&](const Block& block) {
          checkpoints.push_back(order_.checkpoint());
          visit(block);
        },
        [&](const Block&) {
          order_.backtrack(checkpoints.back());
          checkpoints.pop_back();
        });
  }

private:
  /// Where the ranges say that a value is never computed, this says only what its type does.
  static Range orWholeType(Range range, const Type* type) {
    range = range & rangeOfType(type);
    return range.isEmpty() ? rangeOfType(type) : range;
  }

  Term termOf(const Value* integer) {
    std::optional<Term>& term = terms_[integer->id];
    if (!term)
      term = order_.addInteger(orWholeType(facts_.of(integer).integers, integer->type));
    return *term;
  }

  /// Also learns what the ranges know of the operand at that place.
  Term operand(const Instruction& instruction, size_t index) {
    Term term = termOf(instruction.operands[index]);
    order_.assume(term, facts_.ofOperand(instruction, index).integers);
    return term;
  }

  Term lengthOf(const Value* sequence) {
    if (sequence->type->isPointer())
      return OrderDomain::constant(sequence->type->pointee()->length());
    std::optional<Term>& term = terms_[sequence->id];
    if (!term)
      term = order_.addInteger(Range::between(0, runtime::maxLength));
    return *term;
  }

  void visit(const Block& block) {
    std::optional<Condition> condition = conditionOnEntry(block, dominators_);
    if (condition && isComparison(condition->test->opcode) &&
        isWord(condition->test->operands[0]->type)) {
      Term left = termOf(condition->test->operands[0]);
      order_.assume(left, condition->relation(), termOf(condition->test->operands[1]));
    }
    for (auto [counter, relation, start] : counters_.of(block))
      if (isWord(counter->type)) {
        Term term = termOf(counter);
        order_.assume(term, relation, termOf(start));
      }
    for (const Instruction* instruction : block.instructions)
      visit(*instruction);
  }

  /// The result of any other operation is an integer of which only the range is known.
  void visit(const Instruction& instruction) {
    llvm::ArrayRef<Value*> operands = instruction.operands;
    if (instruction.opcode == Opcode::CheckIndex) {
      Term index = operand(instruction, 1);
      visitCheck(instruction, index, lengthOf(operands[0]));
    } else if (instruction.opcode == Opcode::CheckBounds) {
      Term index = operand(instruction, 0);
      visitCheck(instruction, index, operand(instruction, 1));
    } else if (instruction.opcode == Opcode::NewArray) {
      terms_[instruction.id] = operand(instruction, 0);
    } else if (instruction.opcode == Opcode::Length) {
      terms_[instruction.id] = lengthOf(operands[0]);
      order_.assume(*terms_[instruction.id], Range::between(0, runtime::maxLength));
    } else if (isWord(instruction.type) && !operands.empty() && isWord(operands[0]->type)) {
      if (instruction.opcode == Opcode::Convert)
        visitConversion(instruction);
      else if (llvm::is_contained(
                   {Opcode::Add, Opcode::Sub, Opcode::Mul, Opcode::Neg, Opcode::Div, Opcode::Rem},
                   instruction.opcode))
        visitArithmetic(instruction);
    }
  }

  void visitCheck(const Instruction& check, Term index, Term length) {
    Term zero = OrderDomain::constant(0);
    if (order_.provesAtMost(zero, index) && order_.provesAtMost(index + 1, length)) {
      proofs_.isInBounds_.set(check.id);
      return;
    }
    order_.assume(index, Opcode::Ge, zero);
    order_.assume(index, Opcode::Lt, length);
  }

  void visitConversion(const Instruction& conversion) {
    Term source = operand(conversion, 0);
    if (mayWrap(conversion, order_.rangeOf(source)))
      return;
    order_.assume(source, rangeOfType(conversion.type));
    terms_[conversion.id] = source;
  }

  void visitArithmetic(const Instruction& arithmetic) {
    Term left = operand(arithmetic, 0);
    Term right = operand(arithmetic, arithmetic.operands.size() - 1);
    Range exact = order_.exactRange(arithmetic.opcode, arithmetic.attributes, left, right);
    if (exact.isEmpty() || mayWrap(arithmetic, exact))
      return;
    proofs_.fitsType_[arithmetic.id] = exact.isWithin(rangeOfType(arithmetic.type));
    Range range = orWholeType(exact & facts_.of(&arithmetic).integers, arithmetic.type);
    terms_[arithmetic.id] = order_.addResult(arithmetic.opcode, left, right, range);
  }

  OrderFacts& proofs_;
  const Dominators& dominators_;
  const ValueFacts& facts_;
  MonotonicCounters counters_;
  OrderDomain order_;
  /// By id. That of a slice or a string is its length, so all its `length`s are one number.
  std::vector<std::optional<Term>> terms_;
};

OrderFacts::OrderFacts(const Function& function, const Dominators& dominators,
                       const ValueFacts& facts)
    : isInBounds_(function.valueCount()), fitsType_(function.valueCount()) {
  Prover(*this, function, dominators, facts).run();
}

} // namespace tutti::ir
