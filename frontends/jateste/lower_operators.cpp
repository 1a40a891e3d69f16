// Lowers unary and binary operators, and assignments.
#include "frontends/jateste/lowering.h"

namespace tutti::jateste {
namespace {

using ir::Opcode;

Opcode opcodeFor(TokenKind op) {
  switch (op) {
  case TokenKind::Plus:
  case TokenKind::PlusPlus: return Opcode::Add;
  case TokenKind::Minus:
  case TokenKind::MinusMinus: return Opcode::Sub;
  case TokenKind::Star: return Opcode::Mul;
  case TokenKind::Slash: return Opcode::Div;
  case TokenKind::Percent: return Opcode::Rem;
  case TokenKind::Caret: return Opcode::Pow;
  case TokenKind::Equal: return Opcode::Eq;
  case TokenKind::NotEqual: return Opcode::Ne;
  case TokenKind::Less: return Opcode::Lt;
  case TokenKind::LessEqual: return Opcode::Le;
  case TokenKind::Greater: return Opcode::Gt;
  case TokenKind::GreaterEqual: return Opcode::Ge;
  default: llvm_unreachable("not an arithmetic operator or a comparison");
  }
}

bool isLiteralTwo(const ir::Value* value) {
  const ir::Instruction* source = value->asInstruction();
  if (source && source->opcode == Opcode::Convert && source->type->isFloat())
    return isLiteralTwo(source->operands[0]);
  if (!source || source->opcode != Opcode::Const)
    return false;
  const auto* number = std::get_if<double>(&source->constant());
  return number ? *number == 2 : std::get<llvm::APInt>(source->constant()) == 2;
}

} // namespace

ir::Value* FunctionLowering::conditionOf(const Expr& expr) { return asCondition(valueOf(expr)); }

ir::Value* FunctionLowering::asCondition(Value* value) {
  return value->type->isBool() ? value
                               : builder_.compare(Opcode::Ne, value, builder_.zero(value->type));
}

ir::Value* FunctionLowering::lowerUnary(const Unary& unary) {
  if (unary.op == TokenKind::Ampersand)
    return addressOf(*unary.operand);
  bool isNot = unary.op == TokenKind::Not;
  Value* operand = isNot ? conditionOf(*unary.operand) : valueOf(*unary.operand);
  return at(unary).unary(isNot ? Opcode::Not : Opcode::Neg, operand);
}

ir::Value* FunctionLowering::lowerIncrement(const Increment& increment) {
  Value* address = addressOf(*increment.operand);
  Value* before = at(increment).load(address);
  Value* one = increment.type->isFloat() ? builder_.constant(increment.type, 1.0)
                                         : builder_.integer(increment.type, 1);
  Value* after = builder_.binary(opcodeFor(increment.op), before, one);
  builder_.store(address, after);
  return increment.isPrefix ? after : before;
}

ir::Value* FunctionLowering::lowerBinary(const Binary& last) {
  auto chain = leftChain(last);
  Value* value = valueOf(*chain.front()->left);
  for (const Binary* link : chain) {
    if (link != chain.front())
      value = applyConversion(*link->left, value);
    if (link->op == TokenKind::And || link->op == TokenKind::Or) {
      auto right = [&] { return conditionOf(*link->right); };
      at(*link);
      value = link->op == TokenKind::And ? lowerAnd(asCondition(value), right)
                                         : lowerOr(asCondition(value), right);
    } else {
      Value* right = valueOf(*link->right);
      at(*link);
      value = lowerOperator(link->op, value, right);
    }
  }
  return value;
}

ir::Value* FunctionLowering::lowerOperator(TokenKind op, Value* left, Value* right) {
  if (isComparison(op))
    return builder_.compare(opcodeFor(op), left, right);
  if (left->type->isString())
    return join(left, right);
  if (right->type->isString())
    return join(join(builder_.zero(types_.string()), left), right);
  // As C compilers do for `pow(x, 2)`.
  if (op == TokenKind::Caret && isLiteralTwo(right))
    return builder_.binary(Opcode::Mul, left, left);
  return builder_.binary(opcodeFor(op), left, right);
}

ir::Value* FunctionLowering::join(Value* text, Value* value) {
  return builder_.append(text, value, printFormat(value->type));
}

ir::Value* FunctionLowering::lowerAssign(const Assign& assignment, bool needsValue) {
  Value* address = addressOf(*assignment.target);
  if (assignment.op == TokenKind::Assign) {
    assign(address, *assignment.value);
  } else {
    Value* before = builder_.load(address);
    Value* operand = valueOf(*assignment.value);
    at(assignment);
    builder_.store(address, lowerOperator(operatorIn(assignment.op), before, operand));
  }
  return needsValue ? builder_.load(address) : nullptr;
}

void FunctionLowering::assign(Value* address, const Expr& value) {
  if (const auto* list = llvm::dyn_cast<List>(&value))
    assignList(address, *list);
  else
    builder_.store(address, valueOf(value));
}

} // namespace tutti::jateste
