// The operations whose result type or immediate takes some working out.
#include "ir/core/builder.h"

namespace tutti::ir {

Builder::Builder(Module& module, Function& function)
    : module_(module), function_(function), block_(function.entry()),
      location_(function.location()) {}

void Builder::continueIn(Block* block) {
  function_.blocks().push_back(block);
  block_ = block;
}

Instruction* Builder::add(Opcode opcode, const Type* type, llvm::ArrayRef<Value*> operands,
                          Attributes attributes, Immediate immediate) {
  Instruction* instruction = function_.makeInstruction(opcode, type, location_);
  instruction->operands.assign(operands.begin(), operands.end());
  instruction->attributes = attributes;
  instruction->scope = scope;
  instruction->immediate = std::move(immediate);
  return insert(instruction);
}

Instruction* Builder::insert(Instruction* instruction) {
  if (isTerminated())
    continueIn(makeBlock());
  return block_->instructions.emplace_back(instruction);
}

Value* Builder::constant(const Type* type, Constant value) {
  return add(Opcode::Const, type, {}, Attributes::None, std::move(value));
}

Value* Builder::integer(const Type* type, int64_t value) {
  llvm::APInt bits(64, value, /*isSigned=*/true);
  return constant(type, type->isBig() || type->isDynamic() ? bits : bits.sextOrTrunc(type->bits()));
}

Value* Builder::addressOf(Global* global) {
  return add(Opcode::GlobalAddress, types().pointerTo(global->type), {}, Attributes::None, global);
}

Value* Builder::addressOf(Function* function) {
  return add(Opcode::FunctionAddress, function->type(), {}, Attributes::None, function);
}

Value* Builder::unary(Opcode opcode, Value* operand, Attributes attributes) {
  return add(opcode, operand->type, {operand}, attributes);
}

Value* Builder::binary(Opcode opcode, Value* left, Value* right, Attributes attributes) {
  return add(opcode, left->type, {left, right}, attributes);
}

Value* Builder::compare(Opcode opcode, Value* left, Value* right) {
  return add(opcode, types().boolean(), {left, right});
}

Value* Builder::convert(Value* value, const Type* type, Attributes attributes) {
  // Unbounded integers convert to and from the other integers by way of i64.
  const Type* i64 = types().i64();
  if (type->isBig() && (value->type->isInteger() || value->type->isBool()))
    value = convert(value, i64);
  else if (value->type->isBig() && type->isInteger() && type != i64)
    value = convert(value, i64, attributes);
  return value->type == type ? value : add(Opcode::Convert, type, {value}, attributes);
}

Value* Builder::extract(Value* structValue, unsigned index) {
  return add(Opcode::Extract, structValue->type->fields()[index].type, {structValue},
             Attributes::None, FieldIndex{index});
}

Value* Builder::slot(const Type* type, llvm::StringRef name) {
  return add(Opcode::Slot, types().pointerTo(type), {}, Attributes::None,
             VariableName{module_.intern(name)});
}

Value* Builder::allocate(const Type* type, Attributes attributes, llvm::StringRef name) {
  return add(Opcode::New, types().pointerTo(type), {}, attributes,
             VariableName{module_.intern(name)});
}

Value* Builder::allocateArray(const Type* element, Value* length, Attributes attributes) {
  return add(Opcode::NewArray, types().sliceOf(element), {length}, attributes);
}

Value* Builder::field(Value* structAddress, unsigned index) {
  const Type* fieldType = structAddress->type->pointee()->fields()[index].type;
  return add(Opcode::Field, types().pointerTo(fieldType), {structAddress}, Attributes::None,
             FieldIndex{index});
}

Value* Builder::element(Value* array, Value* index) {
  const Type* arrayType = array->type->isSlice() ? array->type : array->type->pointee();
  bool isScalar = array->type->isPointer() && !arrayType->isArray();
  return add(Opcode::Element, isScalar ? array->type : types().pointerTo(arrayType->element()),
             {array, index});
}

Value* Builder::slice(Value* arrayAddress) {
  return add(Opcode::Slice, types().sliceOf(arrayAddress->type->pointee()->element()),
             {arrayAddress});
}

Value* Builder::append(Value* text, Value* value, Attributes format) {
  return add(Opcode::Append, types().string(), {text, value}, format);
}

void Builder::print(Value* value, Attributes format) {
  add(Opcode::Print, types().voidType(), {value}, format);
}

Value* Builder::call(Function* callee, llvm::ArrayRef<Value*> arguments) {
  return add(Opcode::Call, callee->type()->result(), arguments, Attributes::None, callee);
}

Value* Builder::callIndirect(Value* callee, llvm::ArrayRef<Value*> arguments) {
  Instruction* call = add(Opcode::CallIndirect, callee->type->result(), {callee});
  call->operands.append(arguments.begin(), arguments.end());
  return call;
}

Value* Builder::callRuntime(RuntimeId id, llvm::ArrayRef<Value*> arguments) {
  const RuntimeFunction& callee = runtimeFunction(id);
  return add(Opcode::CallRuntime, typeFor(callee.result, types()), arguments, Attributes::None,
             &callee);
}

void Builder::jump(Block* target, llvm::ArrayRef<Value*> arguments) {
  if (!isTerminated())
    addEffect(Opcode::Jump, {})->edges.push_back({target, {arguments.begin(), arguments.end()}});
}

void Builder::branch(Value* condition, Edge ifTrue, Edge ifFalse) {
  addEffect(Opcode::Branch, {condition})->edges = {std::move(ifTrue), std::move(ifFalse)};
}

void Builder::guard(Value* condition, Edge otherwise) {
  Block* passed = makeBlock();
  add(Opcode::Branch, types().voidType(), condition, Attributes::Guard)->edges = {
      {passed}, std::move(otherwise)};
  continueIn(passed);
}

void Builder::returnValue(Value* value) {
  addEffect(Opcode::Return, value ? llvm::ArrayRef(value) : llvm::ArrayRef<Value*>());
}

} // namespace tutti::ir
