// Makes variables and blocks, finds the addresses of places, and fills arrays from lists.
#include "frontends/jateste/lowering.h"

namespace tutti::jateste {

using ir::Attributes;
using ir::Opcode;
using llvm::cast;
using llvm::dyn_cast;

/// Anything larger starts on the heap, so that deep recursion still fits the stack.
constexpr uint64_t largestSlot = 1024;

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

/// What is not a place, such as the struct that a call returns, is first stored in a temporary.
ir::Value* FunctionLowering::addressOf(const Expr& expr) {
  if (const auto* member = dyn_cast<Member>(&expr)) {
    Value* base = member->isArrow ? nonNull(*member->base, expr) : addressOf(*member->base);
    return at(expr).field(base, member->fieldIndex);
  }
  if (const auto* index = dyn_cast<Index>(&expr))
    return checkedElement(*index);
  if (!expr.isPlace) {
    Value* value = unconvertedValueOf(expr);
    // A method may keep its address.
    Value* temporary = makeStorage(expr.type, /*isAddressTaken=*/true);
    builder_.store(temporary, value);
    return temporary;
  }
  if (const auto* dereference = dyn_cast<Unary>(&expr))
    return nonNull(*dereference->operand, expr);

  at(expr);
  const auto& meaning = cast<Name>(expr).meaning;
  if (const auto* field = std::get_if<FieldOfThis>(&meaning))
    return builder_.field(this_, field->index);
  const Variable* variable = std::get<Variable*>(meaning);
  ir::Global* global = shared_.globalFor(variable);
  return global ? builder_.addressOf(global) : addresses_.lookup(variable);
}

ir::Value* FunctionLowering::nonNull(const Expr& pointer, const Expr& use) {
  Value* value = valueOf(pointer);
  at(use).checkNull(value);
  return value;
}

ir::Value* FunctionLowering::checkedElement(const Index& index) {
  const Type* baseType = index.base->type;
  Value* array = baseType->isArray() ? addressOf(*index.base) : valueOf(*index.base);
  Value* position = valueOf(*index.index);
  at(index);
  if (baseType->isPointer())
    builder_.checkNull(array);
  if (baseType->isPointerTo(ir::TypeKind::Slice))
    array = builder_.load(array);
  builder_.checkIndex(array, position);
  return builder_.element(array, position);
}

/// Only a program whose blocks may be freed pays for the word in which each records that.
ir::Attributes FunctionLowering::newAttributes() const {
  return shared_.mayFreeBlocks() ? Attributes::Freeable : Attributes::None;
}

/// Makes the type that the context wants: a `T[]`, a `T[]*`, a `T[N]*` or a pointer to a struct.
ir::Value* FunctionLowering::lowerNew(const New& creation) {
  Attributes attributes = newAttributes();
  const Type* type = creation.convertedType ? creation.convertedType : creation.type;
  if (type->isPointer() && !type->pointee()->isSlice())
    return at(creation).allocate(type->pointee(), attributes);

  Value* length = valueOf(*creation.length);
  at(creation);
  if (literalInteger(*creation.length).value_or(0) == 0)
    failIf(builder_.compare(Opcode::Lt, length, builder_.integer(types_.i32(), 1)), [&] {
      Value* message = join(builder_.string("array length "), length);
      return join(message, builder_.string(" is out of range: it must be at least 1"));
    });
  Value* array = builder_.allocateArray(creation.type->element(), length, attributes);
  if (type->isSlice())
    return array;
  Value* pointer = builder_.allocate(array->type, attributes);
  builder_.store(pointer, array);
  return pointer;
}

void FunctionLowering::assignList(Value* address, const List& list) {
  Value* elements = lowerElements(list);
  at(list);
  if (list.type->isArray())
    return builder_.fill(builder_.slice(address), elements);

  Value* count = builder_.length(elements);
  lowerIf(builder_.compare(Opcode::Lt, builder_.length(builder_.load(address)), count), [&] {
    builder_.store(address, builder_.allocateArray(list.type->element(), count, newAttributes()));
  });
  builder_.fill(builder_.load(address), elements);
}

/// A slice of the list's values: constant data if they are all literals, otherwise a temporary.
ir::Value* FunctionLowering::lowerElements(const List& list) {
  const Type* element = list.type->element();
  if (list.elements.empty())
    return at(list).zero(types_.sliceOf(element));
  const Type* arrayType = types_.arrayOf(element, list.elements.size());

  std::vector<ir::Constant> constants;
  for (const Expr* expr : list.elements) {
    std::optional<ir::Constant> constant = constantOf(*expr);
    if (constant && expr->convertedType) {
      const llvm::APInt& value = std::get<llvm::APInt>(*constant);
      constant = element->isFloat() ? ir::Constant(value.signedRoundToDouble()) : value.zext(32);
    }
    if (constant)
      constants.push_back(*constant);
  }
  at(list);
  if (constants.size() == list.elements.size()) {
    ir::Global* data = shared_.module().addGlobal("list", arrayType);
    data->elements = std::move(constants);
    return builder_.slice(builder_.addressOf(data));
  }

  Value* temporary = makeStorage(arrayType, /*isAddressTaken=*/false);
  for (auto [index, expr] : llvm::enumerate(list.elements))
    assign(builder_.element(temporary, builder_.integer(types_.i32(), static_cast<int64_t>(index))),
           *expr);
  return builder_.slice(temporary);
}

} // namespace tutti::jateste
