// Emits arithmetic, conversions and comparisons, guarding every case that LLVM leaves undefined.
// ir/interpreter/arithmetic.cpp states the same rules more simply.
#include "codegen/function_emitter.h"

namespace tutti::codegen {
namespace {

using ir::Attributes;
using ir::Opcode;
using ir::RuntimeId;
using llvm::CmpInst;
using llvm::ConstantInt;

llvm::Intrinsic::ID overflowIntrinsic(Opcode opcode, bool isSigned) {
  using namespace llvm::Intrinsic;
  switch (opcode) {
  case Opcode::Add: return isSigned ? sadd_with_overflow : uadd_with_overflow;
  case Opcode::Sub: return isSigned ? ssub_with_overflow : usub_with_overflow;
  default: return isSigned ? smul_with_overflow : umul_with_overflow;
  }
}

CmpInst::Predicate predicateFor(Opcode opcode, bool isFloat) {
  switch (opcode) {
  case Opcode::Eq: return isFloat ? CmpInst::FCMP_OEQ : CmpInst::ICMP_EQ;
  case Opcode::Ne: return isFloat ? CmpInst::FCMP_UNE : CmpInst::ICMP_NE;
  case Opcode::Lt: return isFloat ? CmpInst::FCMP_OLT : CmpInst::ICMP_SLT;
  case Opcode::Le: return isFloat ? CmpInst::FCMP_OLE : CmpInst::ICMP_SLE;
  case Opcode::Gt: return isFloat ? CmpInst::FCMP_OGT : CmpInst::ICMP_SGT;
  default: return isFloat ? CmpInst::FCMP_OGE : CmpInst::ICMP_SGE;
  }
}

} // namespace

llvm::Value* FunctionEmitter::emitFloatArithmetic(const Instruction& instruction) {
  Value* left = operand(instruction, 0);
  Value* right = valueOf(instruction.operands.back());
  switch (instruction.opcode) {
  case Opcode::Add: return builder_.CreateFAdd(left, right);
  case Opcode::Sub: return builder_.CreateFSub(left, right);
  case Opcode::Mul: return builder_.CreateFMul(left, right);
  case Opcode::Div: return builder_.CreateFDiv(left, right);
  case Opcode::Neg: return builder_.CreateFNeg(left);
  default: return builder_.CreateUnaryIntrinsic(llvm::Intrinsic::sqrt, left);
  }
}

llvm::Value* FunctionEmitter::emitArithmetic(const Instruction& instruction) {
  Value* left = operand(instruction, 0);
  switch (instruction.opcode) {
  case Opcode::Div:
  case Opcode::Rem: return emitDivision(instruction);
  case Opcode::Pow: return emitPower(instruction);
  case Opcode::Neg:
    return emitStep(Opcode::Sub, ConstantInt::get(left->getType(), 0), left, instruction);
  default: return emitStep(instruction.opcode, left, operand(instruction, 1), instruction);
  }
}

llvm::Value* FunctionEmitter::emitStep(Opcode opcode, Value* left, Value* right,
                                       const Instruction& whole) {
  if (!whole.has(Attributes::Checked)) {
    return opcode == Opcode::Add   ? builder_.CreateAdd(left, right)
           : opcode == Opcode::Sub ? builder_.CreateSub(left, right)
                                   : builder_.CreateMul(left, right);
  }
  Value* outcome = builder_.CreateBinaryIntrinsic(overflowIntrinsic(opcode, whole.type->isSigned()),
                                                  left, right);
  failIf(builder_.CreateExtractValue(outcome, 1), [&] { failWithOverflow(whole); });
  return builder_.CreateExtractValue(outcome, 0);
}

void FunctionEmitter::failWithOverflow(const Instruction& instruction) {
  const ir::Type* type = instruction.type;
  Value* left = instruction.opcode == Opcode::Neg ? builder_.getInt64(0) : operand(instruction, 0);
  callRuntime(RuntimeId::fail_overflow, {{left, type->isSigned()},
                                         {builder_.getInt8(ir::errorSymbol(instruction.opcode))},
                                         {valueOf(instruction.operands.back()), type->isSigned()},
                                         {builder_.getInt32(type->bits())},
                                         {builder_.getInt8(type->isSigned())}});
}

llvm::Value* FunctionEmitter::emitDivision(const Instruction& division) {
  Value* dividend = operand(division, 0);
  Value* divisor = operand(division, 1);
  llvm::Type* type = dividend->getType();
  bool isSigned = division.type->isSigned();
  bool wantsQuotient = division.opcode == Opcode::Div;
  failIf(builder_.CreateIsNull(divisor), [&] {
    callRuntime(RuntimeId::fail_division, {{dividend, isSigned},
                                           {builder_.getInt8(ir::errorSymbol(division.opcode))},
                                           {builder_.getInt8(isSigned)}});
  });
  if (!isSigned)
    return wantsQuotient ? builder_.CreateUDiv(dividend, divisor)
                         : builder_.CreateURem(dividend, divisor);

  // The processor traps on the minimum divided by -1, so that divisor takes a path of its own.
  Value* isMinusOne = builder_.CreateICmpEQ(divisor, ConstantInt::getSigned(type, -1));
  if (isMinusOne == builder_.getFalse())
    return emitSignedDivision(division);
  llvm::BasicBlock* done = makeBlock();
  llvm::BasicBlock* byMinusOne = makeBlock();
  llvm::BasicBlock* usual = makeBlock();
  builder_.CreateCondBr(isMinusOne, byMinusOne, usual,
                        llvm::MDBuilder(builder_.getContext()).createUnlikelyBranchWeights());
  auto* result = llvm::PHINode::Create(type, 2, "", done);
  auto finishWith = [&](Value* value) {
    result->addIncoming(value, builder_.GetInsertBlock());
    builder_.CreateBr(done);
  };
  builder_.SetInsertPoint(usual);
  finishWith(emitSignedDivision(division));
  builder_.SetInsertPoint(byMinusOne);
  Value* zero = ConstantInt::get(type, 0);
  finishWith(wantsQuotient ? emitStep(Opcode::Sub, zero, dividend, division) : zero);
  builder_.SetInsertPoint(done);
  return result;
}

/// The divisor is neither 0 nor -1.
llvm::Value* FunctionEmitter::emitSignedDivision(const Instruction& division) {
  Value* dividend = operand(division, 0);
  Value* divisor = operand(division, 1);
  bool wantsQuotient = division.opcode == Opcode::Div;
  Value* truncated = wantsQuotient ? builder_.CreateSDiv(dividend, divisor)
                                   : builder_.CreateSRem(dividend, divisor);
  if (!division.has(Attributes::Floored | Attributes::Euclidean))
    return truncated;

  // Where the remainder has the wrong sign, move one divisor from the quotient to it.
  Value* remainder = wantsQuotient ? builder_.CreateSRem(dividend, divisor) : truncated;
  Value* step = ConstantInt::get(divisor->getType(), 1);
  Value* isWrong = nullptr;
  if (division.has(Attributes::Floored)) {
    Value* isInexact = builder_.CreateIsNotNull(remainder);
    isWrong =
        builder_.CreateAnd(isInexact, builder_.CreateIsNeg(builder_.CreateXor(remainder, divisor)));
  } else {
    isWrong = builder_.CreateIsNeg(remainder);
    step = builder_.CreateSelect(builder_.CreateIsNeg(divisor), builder_.CreateNeg(step), step);
  }
  Value* corrected = wantsQuotient
                         ? builder_.CreateSub(truncated, step)
                         : builder_.CreateAdd(truncated, builder_.CreateMul(step, divisor));
  return builder_.CreateSelect(isWrong, corrected, truncated);
}

// Squares and multiplies, in a loop that LLVM unrolls for a constant exponent.
llvm::Value* FunctionEmitter::emitPower(const Instruction& power) {
  llvm::Type* type = operand(power, 0)->getType();
  if (power.type->isSigned())
    failIf(builder_.CreateIsNeg(operand(power, 1)), [&] {
      callRuntime(RuntimeId::fail_exponent, {{operand(power, 0), true}, {operand(power, 1), true}});
    });
  llvm::BasicBlock* before = builder_.GetInsertBlock();
  llvm::BasicBlock* done = makeBlock();
  llvm::BasicBlock* square = makeBlock();
  llvm::BasicBlock* loop = makeBlock();
  builder_.CreateBr(loop);

  builder_.SetInsertPoint(loop);
  auto startingAt = [&](Value* value) {
    llvm::PHINode* phi = builder_.CreatePHI(type, 2);
    phi->addIncoming(value, before);
    return phi;
  };
  Value* one = ConstantInt::get(type, 1);
  llvm::PHINode* product = startingAt(one);
  llvm::PHINode* base = startingAt(operand(power, 0));
  llvm::PHINode* exponent = startingAt(operand(power, 1));
  Value* factor =
      builder_.CreateSelect(builder_.CreateTrunc(exponent, builder_.getInt1Ty()), base, one);
  Value* result = emitStep(Opcode::Mul, product, factor, power);
  Value* rest = builder_.CreateLShr(exponent, one);
  builder_.CreateCondBr(builder_.CreateIsNull(rest), done, square);

  builder_.SetInsertPoint(square);
  Value* squared = emitStep(Opcode::Mul, base, base, power);
  product->addIncoming(result, builder_.GetInsertBlock());
  base->addIncoming(squared, builder_.GetInsertBlock());
  exponent->addIncoming(rest, builder_.GetInsertBlock());
  builder_.CreateBr(loop);
  builder_.SetInsertPoint(done);
  return result;
}

llvm::Value* FunctionEmitter::emitConversion(const Instruction& conversion) {
  Value* value = operand(conversion, 0);
  const ir::Type* from = conversion.operands[0]->type;
  const ir::Type* to = conversion.type;
  llvm::Type* type = types_.asValue(to);
  if (to->isFloat())
    return from->isSigned() ? builder_.CreateSIToFP(value, type)
                            : builder_.CreateUIToFP(value, type);

  Argument bits{builder_.getInt32(to->bits())};
  Argument isSigned{builder_.getInt8(to->isSigned())};
  if (from->isFloat()) {
    auto [below, above] = ir::convertibleRange(to);
    Value* isLow = builder_.CreateFCmpULE(value, llvm::ConstantFP::get(value->getType(), below));
    Value* isHigh = builder_.CreateFCmpUGE(value, llvm::ConstantFP::get(value->getType(), above));
    failIf(builder_.CreateOr(isLow, isHigh),
           [&] { callRuntime(RuntimeId::fail_float_conversion, {{value}, bits, isSigned}); });
    return to->isSigned() ? builder_.CreateFPToSI(value, type) : builder_.CreateFPToUI(value, type);
  }

  Value* result = builder_.CreateIntCast(value, type, from->isSigned());
  if (!conversion.has(Attributes::Checked))
    return result;
  Value* changed = builder_.CreateICmpNE(
      builder_.CreateIntCast(result, value->getType(), to->isSigned()), value);
  if (from->isSigned() != to->isSigned())
    changed = builder_.CreateOr(changed, builder_.CreateIsNeg(from->isSigned() ? value : result));
  failIf(changed, [&] {
    callRuntime(RuntimeId::fail_integer_conversion,
                {{value, from->isSigned()}, {builder_.getInt8(from->isSigned())}, bits, isSigned});
  });
  return result;
}

llvm::Value* FunctionEmitter::emitComparison(const Instruction& comparison) {
  const ir::Type* type = comparison.operands[0]->type;
  CmpInst::Predicate predicate = predicateFor(comparison.opcode, type->isFloat());
  Value* left = operand(comparison, 0);
  Value* right = operand(comparison, 1);
  if (type->isString())
    return builder_.CreateICmp(predicate,
                               callRuntime(RuntimeId::compare_strings, {{left}, {right}}),
                               builder_.getInt32(0));
  if (type->isSlice()) {
    left = addressIn(comparison.operands[0]);
    right = addressIn(comparison.operands[1]);
  }
  if (type->isInteger() && !type->isSigned())
    predicate = llvm::ICmpInst::getUnsignedPredicate(predicate);
  return builder_.CreateCmp(predicate, left, right);
}

} // namespace tutti::codegen
