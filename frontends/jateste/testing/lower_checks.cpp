// Lowers a test's checks, and hands the harness the operands of a comparison that fails.
#include "frontends/jateste/expression_text.h"
#include "frontends/jateste/lowering.h"
#include "frontends/jateste/types.h"
#include "ir/core/runtime_functions.h"

namespace tutti::jateste {
namespace {

ir::OperandKind operandKind(const ir::Type* type) {
  if (!isPrintable(type))
    return ir::OperandKind::Unprintable;
  if (type->isFloat())
    return ir::OperandKind::Float;
  if (type->isString())
    return ir::OperandKind::Text;
  return isChar(type) ? ir::OperandKind::Character : ir::OperandKind::Number;
}

} // namespace

void FunctionLowering::lowerCheck(const Expr& expr) {
  Value* passed = nullptr;
  const auto* comparison = llvm::dyn_cast<Binary>(&expr);
  if (comparison && isComparison(comparison->op)) {
    // A report shows each printable operand in its own type, before any conversion.
    auto evaluate = [this](const Expr& operand) {
      Value* original = isPrintable(operand.type) ? unconvertedValueOf(operand) : nullptr;
      return std::pair(original, original ? applyConversion(operand, original) : valueOf(operand));
    };
    auto [originalLeft, left] = evaluate(*comparison->left);
    auto [originalRight, right] = evaluate(*comparison->right);
    at(expr);
    passed = lowerOperator(comparison->op, left, right);
    lowerIf(builder_.unary(ir::Opcode::Not, passed), [&] {
      // Both texts are made first, as the runtime does not keep them alive.
      Value* texts[] = {operandText(originalLeft ? originalLeft : left),
                        operandText(originalRight ? originalRight : right)};
      for (auto [text, operand] : llvm::zip(texts, std::array{comparison->left, comparison->right}))
        builder_.callRuntime(
            ir::RuntimeId::test_operand,
            {text, builder_.integer(types_.u8(), static_cast<int>(operandKind(operand->type)))});
    });
  } else {
    passed = conditionOf(expr);
  }
  at(expr.range.begin);
  builder_.callRuntime(
      ir::RuntimeId::test_check,
      {passed, builder_.string(sources_.text(expr.range)), builder_.string(normalisedText(expr))});
}

ir::Value* FunctionLowering::operandText(Value* value) {
  // Six decimals may show two different numbers as the same.
  if (value->type->isFloat())
    return builder_.append(builder_.zero(types_.string()), value, ir::Attributes::Shortest);
  if (isPrintable(value->type))
    return join(builder_.zero(types_.string()), value);
  return lowerChoice(
      builder_.compare(ir::Opcode::Eq, value, builder_.zero(value->type)),
      [this] { return builder_.string("NULL"); }, [this] { return builder_.string("not NULL"); });
}

} // namespace tutti::jateste
