#include "frontends/common/lowering_base.h"

namespace tutti {

void LoweringBase::lowerIfChain(size_t armCount, llvm::function_ref<Value*(size_t)> condition,
                                llvm::function_ref<void(size_t)> body, Action otherwise) {
  ir::Block* done = builder_.makeBlock();
  for (size_t arm = 0; arm < armCount; ++arm) {
    ir::Block* taken = builder_.makeBlock();
    ir::Block* next = arm + 1 == armCount && !otherwise ? done : builder_.makeBlock();
    builder_.branch(condition(arm), {taken}, {next});
    builder_.continueIn(taken);
    body(arm);
    builder_.jump(done);
    builder_.continueIn(next);
  }
  if (otherwise) {
    otherwise();
    builder_.jump(done);
    builder_.continueIn(done);
  }
}

void LoweringBase::lowerLoop(Computation condition, Action body, Action step) {
  ir::Block* header = builder_.makeBlock();
  LoopTargets targets{step ? builder_.makeBlock() : header, builder_.makeBlock()};
  builder_.jump(header);
  builder_.continueIn(header);
  if (condition) {
    ir::Block* inside = builder_.makeBlock();
    builder_.branch(condition(), {inside}, {targets.exit});
    builder_.continueIn(inside);
  }

  loops_.push_back(targets);
  body();
  loops_.pop_back();
  if (step) {
    builder_.jump(targets.next);
    builder_.continueIn(targets.next);
    step();
  }
  builder_.jump(header);
  builder_.continueIn(targets.exit);
}

ir::Value* LoweringBase::lowerShortCircuit(Value* left, Computation right, bool goesOnIf) {
  ir::Edge goOn{builder_.makeBlock()};
  ir::Edge stop{builder_.makeBlock(), {left}};
  builder_.branch(left, goesOnIf ? goOn : stop, goesOnIf ? stop : goOn);
  builder_.continueIn(goOn.target);
  builder_.jump(stop.target, right());
  builder_.continueIn(stop.target);
  return builder_.addParameter(stop.target, types_.boolean());
}

void LoweringBase::lowerIf(Value* condition, Action body) {
  lowerIfChain(1, [&](size_t) { return condition; }, [&](size_t) { body(); }, nullptr);
}

ir::Value* LoweringBase::lowerChoice(Value* condition, Computation ifTrue, Computation ifFalse) {
  ir::Block* sides[] = {builder_.makeBlock(), builder_.makeBlock()};
  ir::Block* done = builder_.makeBlock();
  builder_.branch(condition, {sides[0]}, {sides[1]});
  Value* result = nullptr;
  for (ir::Block* side : sides) {
    builder_.continueIn(side);
    result = side == sides[0] ? ifTrue() : ifFalse();
    builder_.jump(done, result);
  }
  builder_.continueIn(done);
  return builder_.addParameter(done, result->type);
}

void LoweringBase::failIf(Value* condition, Computation message) {
  lowerIf(condition, [&] { builder_.fail(message()); });
}

} // namespace tutti
