// Lowers expressions.
#include "frontends/kideb/lowering.h"

namespace tutti::kideb {

using ir::Attributes;
using ir::Opcode;
using llvm::cast;

ir::Value* FunctionLowering::valueOf(const Expr& expr) {
  at(expr);
  switch (expr.kind) {
  case Expr::Kind::Literal: return word(cast<Literal>(expr).value);
  case Expr::Kind::Name: return valueOf(*cast<Name>(expr).variable);
  case Expr::Kind::Unary: return lowerUnary(cast<Unary>(expr));
  case Expr::Kind::Dereference: return lowerDereference(cast<Dereference>(expr));
  case Expr::Kind::AddressOf: return boxOf(cast<AddressOf>(expr).variable());
  case Expr::Kind::Binary: return lowerBinary(cast<Binary>(expr));
  case Expr::Kind::Call: return lowerCall(cast<Call>(expr));
  case Expr::Kind::Index: return builder_.load(checkedAddress(evaluatePlace(expr)));
  case Expr::Kind::List: return lowerList(cast<List>(expr));
  case Expr::Kind::Tam: return lowerTam(cast<Tam>(expr));
  }
  llvm_unreachable("every kind is handled");
}

ir::Value* FunctionLowering::as(Value* value, const Type* type) {
  return builder_.convert(value->type->isBool() ? asWord(value) : value, type);
}

ir::Value* FunctionLowering::asCondition(Value* value) {
  if (value->type->isBool())
    return value;
  return builder_.compare(Opcode::Ne, value, builder_.zero(value->type));
}

ir::Value* FunctionLowering::lowerUnary(const Unary& unary) {
  Value* operand = valueOf(*unary.operand);
  at(unary);
  if (unary.op == TokenKind::Not)
    return builder_.unary(Opcode::Not, asCondition(operand));
  return builder_.unary(Opcode::Neg, asWord(operand), Attributes::Checked);
}

ir::Value* FunctionLowering::lowerBinary(const Binary& last, Value** firstOperand) {
  auto chain = leftChain(last);
  Value* result = valueOf(*chain.front()->left);
  if (firstOperand)
    *firstOperand = result;
  for (const Binary* link : chain) {
    Value* right = valueOf(*link->right);
    at(*link);
    if (!movesPointer(*link)) {
      result = lowerOperator(link->op, result, right);
      continue;
    }
    Value* pointer = asPointer(result);
    Value* count = asWord(right);
    result =
        link->op == TokenKind::Plus ? builder_.offset(pointer, count) : moveBack(pointer, count);
  }
  return result;
}

ir::Value* FunctionLowering::moveBack(Value* pointer, Value* count) {
  return builder_.offset(pointer, builder_.unary(Opcode::Neg, count));
}

ir::Value* FunctionLowering::lowerOperator(TokenKind op, Value* left, Value* right) {
  // Two pointers are compared as such: an address that becomes a number counts as escaping.
  bool staysAsItIs = isEquality(op) && left->type == right->type;
  for (Value** operand : {&left, &right})
    if (!staysAsItIs)
      *operand = precedenceOf(op) == Precedence::Logic ? asCondition(*operand) : asWord(*operand);

  switch (op) {
  case TokenKind::And: return builder_.binary(Opcode::And, left, right);
  case TokenKind::Or: return builder_.binary(Opcode::Or, left, right);
  case TokenKind::Equal: return builder_.compare(Opcode::Eq, left, right);
  case TokenKind::NotEqual: return builder_.compare(Opcode::Ne, left, right);
  case TokenKind::Less: return builder_.compare(Opcode::Lt, left, right);
  case TokenKind::LessEqual: return builder_.compare(Opcode::Le, left, right);
  case TokenKind::Greater: return builder_.compare(Opcode::Gt, left, right);
  case TokenKind::GreaterEqual: return builder_.compare(Opcode::Ge, left, right);
  case TokenKind::Plus: return builder_.binary(Opcode::Add, left, right, Attributes::Checked);
  case TokenKind::Minus: return builder_.binary(Opcode::Sub, left, right, Attributes::Checked);
  case TokenKind::Star: return builder_.binary(Opcode::Mul, left, right, Attributes::Checked);
  case TokenKind::Slash: return builder_.binary(Opcode::Div, left, right, Attributes::Checked);
  case TokenKind::Percent: return builder_.binary(Opcode::Rem, left, right);
  case TokenKind::Caret: return builder_.binary(Opcode::Pow, left, right, Attributes::Checked);
  default: llvm_unreachable("not a binary operator");
  }
}

} // namespace tutti::kideb
