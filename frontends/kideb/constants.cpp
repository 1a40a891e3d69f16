// Folds with LLVM's checked arithmetic, and gives up on whatever would overflow.
#include "frontends/kideb/constants.h"

#include <llvm/Support/CheckedArithmetic.h>

namespace tutti::kideb {
namespace {

using Result = std::optional<int64_t>;

Result power(int64_t base, int64_t exponent) {
  // Only 0, 1 and -1 survive a larger exponent, and they are not worth a case of their own.
  if (exponent < 0 || exponent > 64)
    return std::nullopt;
  Result result = 1;
  for (; result && exponent > 0; --exponent)
    result = llvm::checkedMul(*result, base);
  return result;
}

Result apply(TokenKind op, int64_t left, int64_t right) {
  bool divides = right != 0 && !(left == INT64_MIN && right == -1);
  switch (op) {
  case TokenKind::Plus: return llvm::checkedAdd(left, right);
  case TokenKind::Minus: return llvm::checkedSub(left, right);
  case TokenKind::Star: return llvm::checkedMul(left, right);
  case TokenKind::Slash: return divides ? Result(left / right) : std::nullopt;
  case TokenKind::Percent: return divides ? Result(left % right) : std::nullopt;
  case TokenKind::Caret: return power(left, right);
  default: return std::nullopt;
  }
}

} // namespace

Result constantOf(const Expr& expr, const KnownValues& known) {
  if (expr.type.isError() || expr.type.isAddress())
    return std::nullopt;
  if (const auto* literal = llvm::dyn_cast<Literal>(&expr))
    return literal->value;
  if (const auto* name = llvm::dyn_cast<Name>(&expr)) {
    auto found = known.find(name->variable);
    return found == known.end() ? std::nullopt : Result(found->second);
  }
  if (const auto* unary = llvm::dyn_cast<Unary>(&expr); unary && unary->op == TokenKind::Minus) {
    Result operand = constantOf(*unary->operand, known);
    return operand ? apply(TokenKind::Minus, 0, *operand) : std::nullopt;
  }
  const auto* last = llvm::dyn_cast<Binary>(&expr);
  if (!last)
    return std::nullopt;
  auto chain = leftChain(*last);
  Result result = constantOf(*chain.front()->left, known);
  for (const Binary* link : chain) {
    Result right = result ? constantOf(*link->right, known) : std::nullopt;
    result = right ? apply(link->op, *result, *right) : std::nullopt;
  }
  return result;
}

void noteIfConstant(const Declaration& declaration, KnownValues& known) {
  if (declaration.variable.keepsFirstValue() && declaration.value && !declaration.arraySize())
    if (Result value = constantOf(*declaration.value, known))
      known[&declaration.variable] = *value;
}

} // namespace tutti::kideb
