// Emits the tests of guards, and the operations on small integers that they allow. The word of a
// small integer is twice its value, so words can be added and compared as they are.
#include "codegen/emit/function_emitter.h"

namespace tutti::codegen {

using ir::Opcode;

llvm::MDNode* FunctionEmitter::weightsOfGuard(const ir::Block* fallback) {
  llvm::MDBuilder weights(builder_.getContext());
  if (fallback && fallback->instructions.back()->opcode == Opcode::Unreachable)
    return weights.createLikelyBranchWeights();
  // Likely, but not so much that the paths for other kinds of value are laid out as cold.
  constexpr uint32_t oddsOfPassing = 31;
  return weights.createBranchWeights(oddsOfPassing, 1);
}

llvm::Value* FunctionEmitter::emitTest(const Instruction& test) {
  const ir::Value* first = test.operands.front();
  const ir::Value* last = test.operands.back();
  auto fits = [&](Value* outcome) {
    return builder_.CreateNot(builder_.CreateExtractValue(outcome, 1));
  };
  switch (test.opcode) {
  case Opcode::IsKind: return emitKindTest(first, test.testedKinds());
  case Opcode::IsSmall:
    if (first->type->isBig())
      return builder_.CreateIsNull(builder_.CreateAnd(
          first == last ? valueOf(first) : builder_.CreateOr(valueOf(first), valueOf(last)), 1));
    return fits(smallOutcome(Opcode::Add, test));
  case Opcode::AddFits: return fits(smallOutcome(Opcode::Add, test));
  case Opcode::SubFits: return fits(smallOutcome(Opcode::Sub, test));
  case Opcode::MulFits: return fits(smallOutcome(Opcode::Mul, test));
  case Opcode::InBounds: return builder_.CreateICmpULT(valueOf(first), valueOf(last));
  case Opcode::SameTag: {
    Value* tag = tagOf(first);
    return builder_.CreateICmpEQ(tag, tagOf(last));
  }
  case Opcode::Identical: return emitIdentityTest(first, last);
  default: ir::failUnexpected(test.opcode);
  }
}

llvm::Value* FunctionEmitter::smallOutcome(Opcode opcode, const Instruction& instruction) {
  Value* left = valueOf(instruction.operands.front());
  Value* right = valueOf(instruction.operands.back());
  // An operation takes its result from its guard's test. Were the flag all that is used of that,
  // LLVM would compute it early and join it to the guards before, which costs instructions.
  llvm::Instruction*& outcome = smallOutcomes_[{opcode, left, right}];
  // That predecessor dominates, as only a back edge can be added to this block later.
  if (outcome && outcome->getParent() == builder_.GetInsertBlock()->getSinglePredecessor())
    return outcome;
  llvm::Intrinsic::ID operation = llvm::Intrinsic::smul_with_overflow;
  if (opcode == Opcode::Mul) {
    // One factor is halved, which costs nothing if it is a constant.
    if (llvm::isa<llvm::Constant>(left))
      std::swap(left, right);
    right = builder_.CreateAShr(right, 1, "", /*isExact=*/true);
  } else {
    operation = opcode == Opcode::Add ? llvm::Intrinsic::sadd_with_overflow
                                      : llvm::Intrinsic::ssub_with_overflow;
  }
  return outcome = builder_.CreateIntrinsic(operation, left->getType(), {left, right});
}

llvm::Value* FunctionEmitter::emitSmallOperation(const Instruction& instruction) {
  Value* left = valueOf(instruction.operands.front());
  Value* right = valueOf(instruction.operands.back());
  switch (instruction.opcode) {
  case Opcode::Add:
  case Opcode::Sub:
  case Opcode::Mul:
    return builder_.CreateExtractValue(smallOutcome(instruction.opcode, instruction), 0);
  case Opcode::Div: return builder_.CreateShl(builder_.CreateUDiv(left, right), 1);
  case Opcode::Rem: return builder_.CreateURem(left, right);
  case Opcode::Convert:
    return builder_.CreateShl(builder_.CreateFPToSI(left, builder_.getInt64Ty()), 1);
  default: return compare(instruction.opcode, left, right);
  }
}

llvm::Value* FunctionEmitter::emitAsciiString(Value* code) {
  llvm::Type* literal = llvm::ArrayType::get(builder_.getInt8Ty(), sizeof(runtime::OneByteLiteral));
  Value* table = module_.output().getOrInsertGlobal("tutti_one_byte_literals", literal);
  return makePair(
      builder_.CreateGEP(literal, table, builder_.CreateZExt(code, builder_.getInt64Ty())),
      builder_.getInt32(1));
}

} // namespace tutti::codegen
