// Leaves out what a value's type, its kinds or its being a constant already say.
#include "ir/transform/record_facts.h"

#include "ir/core/for_each_function.h"

namespace tutti::ir {

void claimRange(Value& value, Range range, Module& module) {
  Range known = value.range ? *value.range : rangeOfType(value.type);
  if (!known.isWithin(range))
    value.range = module.keep(known & range);
}

void recordFacts(Module& module, const ValueFacts& facts) {
  auto record = [&](Value* value) {
    if (!hasRange(value->type))
      return;
    Facts found = facts.of(value);
    if (value->type->isDynamic())
      value->kinds &= found.kinds();
    if (overlaps(value->kinds, Kinds::Small | Kinds::Big) && !value->asConstant() &&
        !value->asResultOf(Opcode::Zero))
      claimRange(*value, found.integers, module);
  };
  for (const auto& global : module.globals)
    global->isAssignedFirst |=
        facts.seesAllUses(global.get()) && facts.isAssignedFirst(global.get());
  forEachFunction(module, [&](Function& function) {
    for (const Block* block : function.blocks()) {
      llvm::for_each(block->parameters, record);
      llvm::for_each(block->instructions, record);
    }
  });
}

} // namespace tutti::ir
