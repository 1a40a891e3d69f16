// Lowers commands.
#include "frontends/kideb/lowering.h"

namespace tutti::kideb {

using llvm::cast;

void FunctionLowering::lowerStatements(Statements statements) {
  for (const Stmt* statement : statements)
    lowerStatement(*statement);
}

void FunctionLowering::lowerStatement(const Stmt& statement) {
  SourceOffset start = statement.range.begin;
  at(start);
  switch (statement.kind) {
  case Stmt::Kind::Broken: llvm_unreachable("there was no error");
  case Stmt::Kind::Function: return;
  case Stmt::Kind::Declaration:
    lowerDeclaration(cast<Declaration>(statement));
    return describeVariable(cast<Declaration>(statement).variable);
  case Stmt::Kind::Import: return lowerStatements(cast<Import>(statement).statements);
  case Stmt::Kind::Assign: return lowerAssign(cast<Assign>(statement));
  case Stmt::Kind::Expression: {
    const Expr& expr = *cast<ExpressionStmt>(statement).expr;
    if (const auto* call = llvm::dyn_cast<Call>(&expr); call && !call->function)
      return lowerSwap(*call);
    valueOf(expr);
    return;
  }
  case Stmt::Kind::Print: {
    Value* value = asWord(valueOf(*cast<Print>(statement).value));
    at(start).print(value);
    return printLineEnd();
  }
  case Stmt::Kind::Block:
    return inScope([&] { lowerStatements(cast<Block>(statement).statements); });
  case Stmt::Kind::If: return lowerIfStatement(cast<If>(statement));
  case Stmt::Kind::While: {
    const auto& loop = cast<While>(statement);
    return lowerLoop([&] { return asCondition(valueOf(*loop.condition)); },
                     [&] { lowerStatement(*loop.body); }, nullptr);
  }
  case Stmt::Kind::ForEach: return lowerForEach(cast<ForEach>(statement));
  case Stmt::Kind::Return: {
    Value* value = valueOf(*cast<Return>(statement).value);
    at(start);
    return builder_.returnValue(as(value, builder_.function().type()->result()));
  }
  case Stmt::Kind::Jump: return cast<Jump>(statement).isBreak ? lowerBreak() : lowerContinue();
  }
}

void FunctionLowering::lowerAssign(const Assign& assignment) {
  const Expr& target = *assignment.target;
  Place place = evaluatePlace(target);
  const List* list = overwritingList(assignment.value);
  if (!list) {
    Value* value = valueOf(*assignment.value);
    return store(checkedAddress(place), value);
  }

  std::vector<Value*> values = evaluateElements(*list);
  Value* array =
      asPointer(llvm::isa<Name>(target) ? valueOf(target) : builder_.load(checkedAddress(place)));
  checkPointer(target, array);
  at(*list);
  overwrite(array, lengthOf(target, array), *list, values);
}

void FunctionLowering::lowerIfStatement(const If& statement) {
  auto otherwise = [&] { lowerStatement(*statement.otherwise); };
  lowerIfChain(
      statement.arms.size(),
      [&](size_t arm) { return asCondition(valueOf(*statement.arms[arm].condition)); },
      [&](size_t arm) { lowerStatement(*statement.arms[arm].body); },
      statement.otherwise ? Action(otherwise) : nullptr);
}

void FunctionLowering::lowerForEach(const ForEach& loop) {
  Value* block = asPointer(valueOf(*loop.block));
  at(*loop.block);
  checkPointer(*loop.block, block);
  Value* length = lengthOf(*loop.block, block);
  lowerCountedLoop(word(0), length, [&](Value* index) {
    Value* element = at(loop.variable.name.range.begin).load(builder_.element(block, index));
    makeVariable(loop.variable);
    store(addressOf(loop.variable), element);
    describeVariable(loop.variable);
    lowerStatement(*loop.body);
  });
}

/// Runs `body` for each number from `from` up to, but not including, `to`.
void FunctionLowering::lowerCountedLoop(Value* from, Value* to,
                                        llvm::function_ref<void(Value*)> body) {
  Value* counter = builder_.slot(types_.i64());
  builder_.store(counter, from);
  Value* index = nullptr;
  ir::Location start = builder_.location();
  lowerLoop(
      [&] {
        index = builder_.load(counter);
        return builder_.compare(ir::Opcode::Lt, index, to);
      },
      [&] { body(index); },
      [&] {
        builder_.at(start);
        builder_.store(counter, builder_.binary(ir::Opcode::Add, index, word(1)));
      });
}

} // namespace tutti::kideb
