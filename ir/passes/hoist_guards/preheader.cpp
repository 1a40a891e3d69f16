// Hoists the reads that never change, and the tests of kinds and shapes. What is hoisted runs even
// where the original would not have, so it leaves its claims behind, and is guarded so that it
// cannot fail.
#include "ir/passes/hoist_guards/preheader.h"

#include "ir/analysis/symbol_uses.h"
#include "ir/core/range.h"

namespace tutti::ir {

Preheader::Preheader(const Loop& loop, const Dominators& dominators, const Edge& entry,
                     Builder& builder, std::function<bool(const Instruction&)> isOverwritten)
    : loop_(loop), dominators_(dominators), entry_(entry), builder_(builder),
      types_(builder.types()), isOverwritten_(std::move(isOverwritten)),
      fallback_(builder.makeBlock()) {
  for (const Block* block : loop.blocks) {
    definedInLoop_.insert(block->parameters.begin(), block->parameters.end());
    definedInLoop_.insert(block->instructions.begin(), block->instructions.end());
  }
}

Recipe Preheader::guardBounds(const Instruction& access, const Block* block) {
  // That counts from the end.
  if (const llvm::APInt* index = integerConstant(access.operands[1]); index && index->isNegative())
    return {};
  Recipe list = guardKind(access.operands[0], Kinds::List);
  Recipe lowest = notNegative(bound(access.operands[1], block, Side::Lower));
  Recipe highest = bound(access.operands[1], block, Side::Upper);
  if (!list || !lowest || !highest)
    return {};
  return [=, this] {
    Value* container = list();
    lowest();
    Value* last = highest();
    require(add(Opcode::Lt, types_.boolean(), last, lengthOf(container)));
    return container;
  };
}

Recipe Preheader::guardShape(const Instruction& access) {
  Recipe hash = guardKind(access.operands[0], Kinds::Hash);
  std::optional<llvm::StringRef> name = nameOfKey(access.operands[1]);
  if (!hash || !name)
    return {};
  return [=, this, position = access.immediate] {
    Value* container = hash();
    require(builder_.test(Opcode::HasField, {container, builder_.constant(container->type, *name)},
                          position));
    return container;
  };
}

Recipe Preheader::hoist(Value* value) {
  if (!definedInLoop_.contains(value))
    return [=, this] { return replacements_.contains(value) ? replacements_[value] : value; };
  Instruction* read = value->asInstruction();
  return read && !isExhausted() ? once(value, hoistRead(*read)) : Recipe();
}

Recipe Preheader::hoistRead(Instruction& read) {
  if (read.opcode == Opcode::Load) {
    Global* global = globalAt(read.operands[0]);
    if (!global || isOverwritten_(read))
      return {};
    return [=, this] {
      // The loop may never have reached its own load.
      global->isAssignedFirst = false;
      return builder_.load(builder_.addressOf(global));
    };
  }
  if (read.opcode == Opcode::CallRuntime &&
      read.runtimeFunction().id() == RuntimeId::dynamic_length) {
    Recipe list = guardKind(read.operands[0], Kinds::List);
    if (!list)
      return {};
    return [=, this] {
      Value* length = builder_.convert(lengthOf(list()), types_.dynamic());
      length->kinds = Kinds::SmallInteger;
      length->range = builder_.module().keep(Range::between(0, runtime::maxLength));
      return length;
    };
  }
  if ((read.opcode != Opcode::GetItem && read.opcode != Opcode::GetField) || isOverwritten_(read))
    return {};

  if (std::optional<llvm::StringRef> name = nameOfKey(read.operands[1])) {
    Recipe hash = read.opcode == Opcode::GetField ? guardShape(read) : Recipe();
    if (!hash)
      return {};
    return [=, this, position = read.immediate] {
      Value* container = hash();
      return builder_.add(Opcode::GetField, container->type,
                          {container, builder_.constant(container->type, *name)},
                          Attributes::Present, position);
    };
  }
  Recipe index = invariantInteger(read.operands[1]);
  Recipe list = index ? guardBounds(read, loop_.header) : Recipe();
  if (!list)
    return {};
  return [=, this] {
    Value* container = list();
    return builder_.add(Opcode::GetItem, container->type,
                        {container, builder_.convert(index(), container->type)},
                        Attributes::InBounds);
  };
}

Recipe Preheader::once(Value* value, Recipe recipe) {
  if (!recipe)
    return {};
  return [=, this] {
    if (!replacements_.contains(value)) {
      Value* hoisted = recipe();
      replacements_[value] = hoisted;
    }
    return replacements_[value];
  };
}

Recipe Preheader::guardKind(Value* dynamic, Kinds kind) {
  Recipe hoisted = overlaps(dynamic->kinds, kind) ? hoist(dynamic) : Recipe();
  if (!hoisted)
    return {};
  return [=, this] {
    Value* value = hoisted();
    if (value->kinds == kind)
      return value;
    require(builder_.test(Opcode::IsKind, value, kind));
    Value* known = builder_.add(Opcode::Assume, value->type, value);
    known->kinds = kind;
    return replacements_[dynamic] = known;
  };
}

Value* Preheader::add(Opcode opcode, const Type* type, Value* left, Value* right) {
  Value*& result = operations_[{opcode, left, right}];
  if (!result)
    result = builder_.add(opcode, type, {left, right});
  return result;
}

void Preheader::require(Value* condition) {
  if (required_.insert(condition).second)
    builder_.guard(condition, {fallback_});
}

Value* Preheader::lengthOf(Value* list) {
  Value*& length = lengths_[list];
  if (!length)
    length = builder_.convert(builder_.add(Opcode::ItemCount, types_.i64(), list),
                              types_.bigInteger(), Attributes::Lossless);
  return length;
}

} // namespace tutti::ir
