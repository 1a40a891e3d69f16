// Emits powers of integers. The languages have no shifts, so programs write `2 ^ n`, and multiply
// and divide by it. LLVM makes the product a shift by itself, but not a signed quotient.
#include "codegen/emit/function_emitter.h"

namespace tutti::codegen {

using ir::Attributes;
using ir::Opcode;
using ir::RuntimeId;
using llvm::ConstantInt;

/// Null unless the value is `2 ^ n`.
llvm::Value* FunctionEmitter::exponentOfTwo(const ir::Value* value) const {
  const Instruction* power = value->asResultOf(Opcode::Pow);
  const auto* base = power ? llvm::dyn_cast<ConstantInt>(operand(*power, 0)) : nullptr;
  return base && base->equalsInt(2) ? operand(*power, 1) : nullptr;
}

llvm::Value* FunctionEmitter::emitPower(const Instruction& power) {
  llvm::Type* type = operand(power, 0)->getType();
  if (power.type->isSigned())
    failIf(builder_.CreateIsNeg(operand(power, 1)), [&] {
      callRuntime(RuntimeId::fail_exponent, {{operand(power, 0), true}, {operand(power, 1), true}});
    });
  if (exponentOfTwo(&power))
    return emitPowerOfTwo(power);

  // Squares and multiplies, in a loop that LLVM unrolls for a constant exponent.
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

/// The exponent is not negative.
llvm::Value* FunctionEmitter::emitPowerOfTwo(const Instruction& power) {
  Value* exponent = operand(power, 1);
  llvm::Type* type = exponent->getType();
  Value* one = ConstantInt::get(type, 1);
  auto isBelow = [&](unsigned limit) {
    return builder_.CreateICmpULT(exponent, ConstantInt::get(type, limit));
  };
  if (!power.has(Attributes::Checked | Attributes::NoOverflow)) {
    Value* fits = isBelow(power.type->bits());
    return builder_.CreateSelect(fits, builder_.CreateShl(one, exponent),
                                 ConstantInt::get(type, 0));
  }
  if (power.has(Attributes::Checked))
    failIf(builder_.CreateNot(isBelow(power.type->bits() - power.type->isSigned())),
           [&] { failWithOverflow(power); });
  return builder_.CreateShl(one, exponent, "", /*HasNUW=*/true, power.type->isSigned());
}

/// For a signed, truncating division by `2 ^ exponent`, which is not zero.
llvm::Value* FunctionEmitter::emitDivisionByPowerOfTwo(const Instruction& division,
                                                       Value* exponent) {
  Value* dividend = operand(division, 0);
  Value* divisor = operand(division, 1);
  llvm::Type* type = dividend->getType();
  // A shift rounds down, so a negative number is first moved up by just less than the divisor.
  Value* sign = builder_.CreateAShr(dividend, division.type->bits() - 1);
  Value* bias = builder_.CreateAnd(sign, builder_.CreateSub(divisor, ConstantInt::get(type, 1)));
  Value* quotient = builder_.CreateAShr(builder_.CreateAdd(dividend, bias), exponent);
  if (division.opcode == Opcode::Rem)
    return builder_.CreateSub(dividend, builder_.CreateShl(quotient, exponent));

  // The highest power has wrapped around to the minimum, which changes the quotient's sign.
  Value* isNegative = builder_.CreateIsNeg(divisor);
  return builder_.CreateSelect(isNegative, builder_.CreateNeg(quotient), quotient);
}

} // namespace tutti::codegen
