// Lowers statements, the checks of test blocks among them.
#include "frontends/jateste/expression_text.h"
#include "frontends/jateste/lowering.h"
#include "frontends/jateste/types.h"
#include "runtime/abi.h"

namespace tutti::jateste {
namespace {

using llvm::cast;

/// Anything larger starts on the heap, so that deep recursion still fits the stack.
constexpr uint64_t largestSlot = 1024;

runtime::OperandKind operandKind(const ir::Type* type) {
  if (!isPrintable(type))
    return runtime::OperandKind::Unprintable;
  if (type->isString())
    return runtime::OperandKind::Text;
  return isChar(type) ? runtime::OperandKind::Character : runtime::OperandKind::Number;
}

} // namespace

void FunctionLowering::lowerStatements(llvm::ArrayRef<Stmt*> statements) {
  for (const Stmt* statement : statements)
    lowerStatement(*statement);
}

void FunctionLowering::lowerStatement(const Stmt& statement) {
  switch (statement.kind) {
  case Stmt::Kind::Broken:
  case Stmt::Kind::Empty: return;
  case Stmt::Kind::Declaration: return lowerDeclaration(cast<Declaration>(statement));
  case Stmt::Kind::Expression: {
    const auto& evaluation = cast<ExpressionStmt>(statement);
    return evaluation.isCheck ? lowerCheck(*evaluation.expr) : discard(*evaluation.expr);
  }
  case Stmt::Kind::Block:
    return inScope([&] { lowerStatements(cast<Block>(statement).statements); });
  case Stmt::Kind::If: return lowerIfStatement(cast<If>(statement));
  case Stmt::Kind::Loop: return inScope([&] { lowerLoopStatement(cast<Loop>(statement)); });
  case Stmt::Kind::Return: return lowerReturn(cast<Return>(statement));
  case Stmt::Kind::Jump:
    at(statement.range.begin);
    return cast<Jump>(statement).isBreak ? lowerBreak() : lowerContinue();
  }
}

/// An address may outlive the call, so what it points to goes on the heap.
ir::Value* FunctionLowering::makeStorage(const Type* type, bool isAddressTaken,
                                         llvm::StringRef name) {
  if (isAddressTaken || type->size() > largestSlot)
    return builder_.allocate(type, ir::Attributes::None, name);
  return builder_.slot(type, name);
}

ir::Value* FunctionLowering::makeVariable(const Variable& variable) {
  at(variable.name.range.begin);
  ir::Global* global = shared_.globalFor(&variable);
  if (!global)
    return addresses_[&variable] =
               makeStorage(variable.type, variable.isAddressTaken, variable.name.text);
  Value* address = builder_.addressOf(global);
  // A function may have written it before its declaration ran.
  if (variable.isNamedByFunction)
    builder_.store(address, builder_.zero(variable.type));
  return address;
}

void FunctionLowering::lowerDeclaration(const Declaration& declaration) {
  Value* address = makeVariable(declaration.variable);
  if (declaration.value)
    assign(address, *declaration.value);
  if (isDebugged())
    describe(shared_.inSource(declaration.variable), address);
}

void FunctionLowering::lowerIfStatement(const If& statement) {
  auto otherwise = [&] { lowerStatement(*statement.otherwise); };
  lowerIfChain(
      statement.arms.size(),
      [&](size_t arm) { return conditionOf(*statement.arms[arm].condition); },
      [&](size_t arm) { lowerStatement(*statement.arms[arm].body); },
      statement.otherwise ? Action(otherwise) : nullptr);
}

void FunctionLowering::lowerLoopStatement(const Loop& loop) {
  if (loop.start)
    lowerStatement(*loop.start);
  auto condition = [&] { return conditionOf(*loop.condition); };
  auto step = [&] { discard(*loop.step); };
  at(loop.range.begin);
  lowerLoop(
      loop.condition ? Computation(condition) : nullptr, [&] { lowerStatement(*loop.body); },
      loop.step ? Action(step) : nullptr);
}

void FunctionLowering::lowerReturn(const Return& statement) {
  Value* value = statement.value ? valueOf(*statement.value) : nullptr;
  at(statement.range.begin).returnValue(value);
}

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
  if (isPrintable(value->type))
    return join(builder_.zero(types_.string()), value);
  return lowerChoice(
      builder_.compare(ir::Opcode::Eq, value, builder_.zero(value->type)),
      [this] { return builder_.string("NULL"); }, [this] { return builder_.string("not NULL"); });
}

} // namespace tutti::jateste
