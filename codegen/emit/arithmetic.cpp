// Emits arithmetic, conversions and comparisons, guarding every case that LLVM leaves undefined.
// ir/core/arithmetic.cpp states the same rules more simply.
#include "ir/core/arithmetic.h"
#include "codegen/emit/function_emitter.h"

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
  case Opcode::Mul: return isSigned ? smul_with_overflow : umul_with_overflow;
  default: ir::failUnexpected(opcode);
  }
}

CmpInst::Predicate predicateFor(Opcode opcode, bool isFloat) {
  switch (opcode) {
  case Opcode::Eq: return isFloat ? CmpInst::FCMP_OEQ : CmpInst::ICMP_EQ;
  case Opcode::Ne: return isFloat ? CmpInst::FCMP_UNE : CmpInst::ICMP_NE;
  case Opcode::Lt: return isFloat ? CmpInst::FCMP_OLT : CmpInst::ICMP_SLT;
  case Opcode::Le: return isFloat ? CmpInst::FCMP_OLE : CmpInst::ICMP_SLE;
  case Opcode::Gt: return isFloat ? CmpInst::FCMP_OGT : CmpInst::ICMP_SGT;
  case Opcode::Ge: return isFloat ? CmpInst::FCMP_OGE : CmpInst::ICMP_SGE;
  default: ir::failUnexpected(opcode);
  }
}

} // namespace

llvm::Value* FunctionEmitter::floatResult(Opcode opcode, Value* left, Value* right) {
  switch (opcode) {
  case Opcode::Add: return builder_.CreateFAdd(left, right);
  case Opcode::Sub: return builder_.CreateFSub(left, right);
  case Opcode::Mul: return builder_.CreateFMul(left, right);
  case Opcode::Div: return builder_.CreateFDiv(left, right);
  case Opcode::Neg: return builder_.CreateFNeg(left);
  case Opcode::Abs: return builder_.CreateUnaryIntrinsic(llvm::Intrinsic::fabs, left);
  case Opcode::Sqrt: {
    // It is too slow to compute on the chance that it is needed, as LLVM otherwise would.
    llvm::CallInst* root = builder_.CreateUnaryIntrinsic(llvm::Intrinsic::sqrt, left);
    root->getCalledFunction()->removeFnAttr(llvm::Attribute::Speculatable);
    return root;
  }
  default: ir::failUnexpected(opcode);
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
  case Opcode::Add:
  case Opcode::Sub:
  case Opcode::Mul: return emitStep(instruction.opcode, left, operand(instruction, 1), instruction);
  default: ir::failUnexpected(instruction.opcode);
  }
}

llvm::Value* FunctionEmitter::emitStep(Opcode opcode, Value* left, Value* right,
                                       const Instruction& whole) {
  // So that `1+1+…` does not become a check for each term.
  if (llvm::isa<ConstantInt>(left) && llvm::isa<ConstantInt>(right)) {
    auto number = [&](Value* constant) {
      return llvm::APSInt(llvm::cast<ConstantInt>(constant)->getValue(), !whole.type->isSigned());
    };
    auto outcome = ir::evaluateInteger(opcode, whole.attributes, number(left), number(right));
    if (const auto* folded = std::get_if<llvm::APSInt>(&outcome))
      return builder_.getInt(*folded);
  }
  // The processor multiplies two words into a double word, but LLVM would need a library for more.
  bool isPlainDoubleWord = whole.type->bits() == 128 && !whole.has(Attributes::Checked);
  if (opcode == Opcode::Mul && whole.type->isWide() && !isPlainDoubleWord)
    return emitWideProduct(left, right, whole);
  if (!whole.has(Attributes::Checked)) {
    bool fitsSigned = whole.has(Attributes::NoOverflow) && whole.type->isSigned();
    bool fitsUnsigned = whole.has(Attributes::NoOverflow) && !fitsSigned;
    return opcode == Opcode::Add   ? builder_.CreateAdd(left, right, "", fitsUnsigned, fitsSigned)
           : opcode == Opcode::Sub ? builder_.CreateSub(left, right, "", fitsUnsigned, fitsSigned)
                                   : builder_.CreateMul(left, right, "", fitsUnsigned, fitsSigned);
  }
  Value* outcome = builder_.CreateBinaryIntrinsic(overflowIntrinsic(opcode, whole.type->isSigned()),
                                                  left, right);
  failIf(builder_.CreateExtractValue(outcome, 1), [&] { failWithOverflow(whole); });
  return builder_.CreateExtractValue(outcome, 0);
}

void FunctionEmitter::failWithOverflow(const Instruction& instruction) {
  const ir::Type* type = instruction.type;
  Value* right = valueOf(instruction.operands.back());
  Value* left = instruction.opcode == Opcode::Neg ? ConstantInt::get(right->getType(), 0)
                                                  : operand(instruction, 0);
  Argument symbol{builder_.getInt8(ir::errorSymbol(instruction.opcode))};
  if (type->isWide())
    callRuntime(RuntimeId::fail_wide_overflow, {{left}, symbol, {right}});
  else
    callRuntime(RuntimeId::fail_overflow, {{left, type->isSigned()},
                                           symbol,
                                           {right, type->isSigned()},
                                           {builder_.getInt32(type->bits())},
                                           {builder_.getInt8(type->isSigned())}});
}

llvm::Value* FunctionEmitter::emitWideProduct(Value* left, Value* right, const Instruction& whole) {
  Value* product = makeWideBuffer(left->getType());
  Value* wrapped = callRuntime(RuntimeId::wide_multiply, {{product}, {left}, {right}});
  if (whole.has(Attributes::Checked))
    failIf(builder_.CreateIsNotNull(wrapped), [&] { failWithOverflow(whole); });
  return loadWide(product, left->getType());
}

llvm::Value* FunctionEmitter::truncatedDivision(Opcode opcode, Value* dividend, Value* divisor) {
  if (dividend->getType()->getIntegerBitWidth() <= 64)
    return opcode == Opcode::Div ? builder_.CreateSDiv(dividend, divisor)
                                 : builder_.CreateSRem(dividend, divisor);
  Value* result = makeWideBuffer(dividend->getType());
  callRuntime(opcode == Opcode::Div ? RuntimeId::wide_quotient : RuntimeId::wide_remainder,
              {{result}, {dividend}, {divisor}});
  return loadWide(result, dividend->getType());
}

llvm::Value* FunctionEmitter::emitDivision(const Instruction& division) {
  Value* dividend = operand(division, 0);
  Value* divisor = operand(division, 1);
  llvm::Type* type = dividend->getType();
  bool isSigned = division.type->isSigned();
  bool wantsQuotient = division.opcode == Opcode::Div;
  failIf(builder_.CreateIsNull(divisor), [&] {
    Argument symbol{builder_.getInt8(ir::errorSymbol(division.opcode))};
    if (division.type->isWide())
      callRuntime(RuntimeId::fail_wide_division, {{dividend}, symbol});
    else
      callRuntime(RuntimeId::fail_division,
                  {{dividend, isSigned}, symbol, {builder_.getInt8(isSigned)}});
  });
  if (!isSigned)
    return wantsQuotient ? builder_.CreateUDiv(dividend, divisor)
                         : builder_.CreateURem(dividend, divisor);

  if (Value* exponent = exponentOfTwo(division.operands[1]);
      exponent && !llvm::isa<ConstantInt>(divisor) &&
      !division.has(Attributes::Floored | Attributes::Euclidean))
    return emitDivisionByPowerOfTwo(division, exponent);

  // The processor traps on the minimum divided by -1, and the runtime takes no wide -1 at all.
  Value* isSpecial = builder_.CreateICmpEQ(divisor, ConstantInt::getSigned(type, -1));
  if (isSpecial == builder_.getFalse())
    return emitSignedDivision(division);
  if (!division.type->isWide()) {
    Value* minimum = builder_.getInt(llvm::APInt::getSignedMinValue(division.type->bits()));
    isSpecial = builder_.CreateAnd(isSpecial, builder_.CreateICmpEQ(dividend, minimum));
    if (wantsQuotient && division.has(Attributes::Checked)) {
      failIf(isSpecial, [&] { failWithOverflow(division); });
      return emitSignedDivision(division);
    }
  }
  llvm::BasicBlock* done = makeBlock();
  llvm::BasicBlock* special = makeBlock();
  llvm::BasicBlock* usual = makeBlock();
  builder_.CreateCondBr(isSpecial, special, usual,
                        llvm::MDBuilder(builder_.getContext()).createUnlikelyBranchWeights());
  auto* result = llvm::PHINode::Create(type, 2, "", done);
  auto finishWith = [&](Value* value) {
    result->addIncoming(value, builder_.GetInsertBlock());
    builder_.CreateBr(done);
  };
  builder_.SetInsertPoint(usual);
  finishWith(emitSignedDivision(division));
  builder_.SetInsertPoint(special);
  Value* zero = ConstantInt::get(type, 0);
  finishWith(wantsQuotient ? emitStep(Opcode::Sub, zero, dividend, division) : zero);
  builder_.SetInsertPoint(done);
  return result;
}

/// For the operands that `emitDivision` lets through.
llvm::Value* FunctionEmitter::emitSignedDivision(const Instruction& division) {
  Value* dividend = operand(division, 0);
  Value* divisor = operand(division, 1);
  bool wantsQuotient = division.opcode == Opcode::Div;
  if (!division.has(Attributes::Floored | Attributes::Euclidean))
    return truncatedDivision(division.opcode, dividend, divisor);

  if (const auto* constant = llvm::dyn_cast<ConstantInt>(divisor);
      constant && !constant->isNegative() && !division.type->isWide()) {
    // Inverting the bits of a negative number and of its quotient rounds down.
    Value* sign = builder_.CreateAShr(dividend, division.type->bits() - 1);
    Value* quotient =
        constant->getValue().isPowerOf2()
            ? builder_.CreateAShr(dividend, constant->getValue().logBase2())
            : builder_.CreateXor(builder_.CreateUDiv(builder_.CreateXor(dividend, sign), divisor),
                                 sign);
    return wantsQuotient ? quotient
                         : builder_.CreateSub(dividend, builder_.CreateMul(quotient, divisor));
  }
  Value* truncated = truncatedDivision(division.opcode, dividend, divisor);

  // Where the remainder has the wrong sign, move one divisor from the quotient to it.
  Value* remainder = wantsQuotient ? truncatedDivision(Opcode::Rem, dividend, divisor) : truncated;
  Value* step = wantsQuotient ? ConstantInt::getSigned(divisor->getType(), -1) : divisor;
  Value* isWrong = nullptr;
  if (division.has(Attributes::Floored)) {
    Value* isInexact = builder_.CreateIsNotNull(remainder);
    isWrong =
        builder_.CreateAnd(isInexact, builder_.CreateIsNeg(builder_.CreateXor(remainder, divisor)));
  } else {
    isWrong = builder_.CreateIsNeg(remainder);
    Value* opposite = builder_.CreateNeg(step);
    step = builder_.CreateSelect(builder_.CreateIsNeg(divisor), opposite, step);
  }
  Value* corrected = builder_.CreateAdd(truncated, step);
  return builder_.CreateSelect(isWrong, corrected, truncated);
}

llvm::Value* FunctionEmitter::emitConversion(const Instruction& conversion) {
  Value* value = operand(conversion, 0);
  const ir::Type* from = conversion.operands[0]->type;
  const ir::Type* to = conversion.type;
  llvm::Type* type = types_.asValue(to);
  if (from->isDynamic() || to->isDynamic())
    return emitDynamicConversion(conversion);
  // The word of a small unbounded integer is twice its value.
  if (from->isBig() || to->isBig())
    return from->isBig() ? builder_.CreateAShr(value, 1, "", /*isExact=*/true)
                         : builder_.CreateShl(value, 1, "", /*HasNUW=*/false, /*HasNSW=*/true);
  if (from->isPointer() || to->isPointer())
    return builder_.CreateBitOrPointerCast(value, type);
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
    if (from->isWide())
      callRuntime(RuntimeId::fail_wide_conversion, {{value}, bits, isSigned});
    else
      callRuntime(
          RuntimeId::fail_integer_conversion,
          {{value, from->isSigned()}, {builder_.getInt8(from->isSigned())}, bits, isSigned});
  });
  return result;
}

llvm::Value* FunctionEmitter::emitComparison(const Instruction& comparison) {
  const ir::Type* type = comparison.operands[0]->type;
  Value* left = operand(comparison, 0);
  Value* right = operand(comparison, 1);
  auto compareBy = [&](RuntimeId order) {
    return compare(comparison.opcode, callRuntime(order, {{left}, {right}}), builder_.getInt32(0));
  };
  if (type->isString())
    return compareBy(RuntimeId::compare_strings);
  if (type->isBig())
    return compareBy(RuntimeId::compare_bigs);
  if (type->isSlice()) {
    left = addressIn(comparison.operands[0]);
    right = addressIn(comparison.operands[1]);
  }
  return compare(comparison.opcode, left, right, !type->isInteger() || type->isSigned());
}

llvm::Value* FunctionEmitter::compare(Opcode opcode, Value* left, Value* right, bool isSigned) {
  CmpInst::Predicate predicate = predicateFor(opcode, left->getType()->isDoubleTy());
  return builder_.CreateCmp(isSigned ? predicate : llvm::ICmpInst::getUnsignedPredicate(predicate),
                            left, right);
}

llvm::Value* FunctionEmitter::emitRead(const Instruction& read) {
  llvm::Type* type = types_.asValue(read.type);
  if (read.type->isWide()) {
    Value* buffer = makeWideBuffer(type);
    callRuntime(RuntimeId::read_wide, {{buffer}});
    return loadWide(buffer, type);
  }
  auto [lowest, highest] = ir::rangeOf(read.type);
  return builder_.CreateTrunc(callRuntime(RuntimeId::read_integer, {{builder_.getInt64(lowest)},
                                                                    {builder_.getInt64(highest)}}),
                              type);
}

} // namespace tutti::codegen
