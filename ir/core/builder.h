// Appends instructions to a function, working out their result types. Frontends use nothing else.
#pragma once

#include "ir/core/module.h"
#include "ir/core/runtime_functions.h"

namespace tutti::ir {

class Builder {
public:
  /// Starts in the entry block, at the function's location.
  Builder(Module& module, Function& function);

  Module& module() const { return module_; }
  TypeTable& types() const { return module_.types; }
  Function& function() const { return function_; }

  /// Sets the location of the instructions that follow.
  Builder& at(Location location) {
    location_ = location;
    return *this;
  }
  Location location() const { return location_; }
  /// The `scope` of the instructions that follow.
  VariableNumber scope = 0;

  /// A block joins the function when `continueIn` is called on it.
  Block* makeBlock() { return function_.makeBlock(); }
  Value* addParameter(Block* block, const Type* type) {
    return function_.addParameter(block, type);
  }
  void continueIn(Block* block);
  /// Instructions added to a terminated block go to a new one that nothing reaches.
  bool isTerminated() const { return block_->isTerminated(); }

  Value* constant(const Type* type, Constant value);
  Value* integer(const Type* type, int64_t value);
  Value* boolean(bool value) { return integer(types().boolean(), value); }
  Value* string(llvm::StringRef text) { return constant(types().string(), module_.intern(text)); }
  Value* zero(const Type* type) { return add(Opcode::Zero, type, {}); }
  Value* addressOf(Global* global);
  Value* addressOf(Function* function);

  /// Arithmetic or logic, whose operands and result have one type.
  Value* unary(Opcode opcode, Value* operand, Attributes attributes = Attributes::None);
  Value* binary(Opcode opcode, Value* left, Value* right, Attributes attributes = Attributes::None);
  Value* compare(Opcode opcode, Value* left, Value* right);
  /// Returns the value itself if it has the type.
  Value* convert(Value* value, const Type* type, Attributes attributes = Attributes::None);
  Value* select(Value* condition, Value* ifTrue, Value* ifFalse) {
    return add(Opcode::Select, ifTrue->type, {condition, ifTrue, ifFalse});
  }

  Value* make(const Type* structType, llvm::ArrayRef<Value*> fields) {
    return add(Opcode::Make, structType, fields);
  }
  Value* extract(Value* structValue, unsigned index);

  Value* slot(const Type* type, llvm::StringRef name = "");
  Value* allocate(const Type* type, Attributes attributes, llvm::StringRef name = "");
  Value* allocateArray(const Type* element, Value* length, Attributes attributes);
  void free(Value* block) { addEffect(Opcode::Free, {block}); }
  Value* load(Value* address) { return add(Opcode::Load, address->type->pointee(), {address}); }
  void store(Value* address, Value* value) { addEffect(Opcode::Store, {address, value}); }
  void fill(Value* target, Value* source) { addEffect(Opcode::Fill, {target, source}); }
  Value* field(Value* structAddress, unsigned index);
  /// `array` is a slice, an array's address, or the address of the first of some scalars.
  Value* element(Value* array, Value* index);
  Value* offset(Value* address, Value* count) {
    return add(Opcode::Offset, address->type, {address, count});
  }
  Value* slice(Value* arrayAddress);
  Value* length(Value* sequence) { return add(Opcode::Length, types().i32(), {sequence}); }
  void checkNull(Value* value) { addEffect(Opcode::CheckNull, {value}); }
  void checkIndex(Value* sequence, Value* index) {
    addEffect(Opcode::CheckIndex, {sequence, index});
  }
  void checkBounds(Value* index, Value* length) { addEffect(Opcode::CheckBounds, {index, length}); }

  Value* makeList(llvm::ArrayRef<Value*> items) {
    return add(Opcode::MakeList, types().dynamic(), items);
  }
  /// Keys and values alternate.
  Value* makeHash(llvm::ArrayRef<Value*> items) {
    return add(Opcode::MakeHash, types().dynamic(), items);
  }
  Value* getItem(Value* container, Value* key) {
    return add(Opcode::GetItem, types().dynamic(), {container, key});
  }
  void setItem(Value* container, Value* key, Value* value) {
    addEffect(Opcode::SetItem, {container, key, value});
  }

  Value* byte(Value* text, Value* index) { return add(Opcode::Byte, types().u8(), {text, index}); }
  Value* append(Value* text, Value* value, Attributes format = Attributes::None);
  void print(Value* value, Attributes format = Attributes::None);
  Value* read(const Type* type) { return add(Opcode::Read, type, {}); }

  Value* call(Function* callee, llvm::ArrayRef<Value*> arguments);
  Value* callIndirect(Value* callee, llvm::ArrayRef<Value*> arguments);
  Value* callRuntime(RuntimeId id, llvm::ArrayRef<Value*> arguments);
  Value* callC(llvm::StringRef symbol, const Type* result, llvm::ArrayRef<Value*> arguments) {
    return add(Opcode::CallC, result, arguments, Attributes::None,
               SymbolName{module_.intern(symbol)});
  }

  /// Does nothing in a terminated block, so that a body which ends in `return` needs no care.
  void jump(Block* target, llvm::ArrayRef<Value*> arguments = {});
  void branch(Value* condition, Edge ifTrue, Edge ifFalse);
  /// `value` is null in a function without a result.
  void returnValue(Value* value);
  void exit(Value* status) { addEffect(Opcode::Exit, {status}); }
  void fail(Value* message) { addEffect(Opcode::Fail, {message}); }

  // For passes
  Instruction* add(Opcode opcode, const Type* type, llvm::ArrayRef<Value*> operands,
                   Attributes attributes = Attributes::None, Immediate immediate = {});
  /// Appends an instruction of the function that is in no block.
  Instruction* insert(Instruction* instruction);
  Value* test(Opcode opcode, llvm::ArrayRef<Value*> operands, Immediate immediate = {}) {
    return add(opcode, types().boolean(), operands, Attributes::None, std::move(immediate));
  }
  /// Continues in a new block if the condition holds, as it is expected to.
  void guard(Value* condition, Edge otherwise);

private:
  Instruction* addEffect(Opcode opcode, llvm::ArrayRef<Value*> operands) {
    return add(opcode, types().voidType(), operands);
  }

  Module& module_;
  Function& function_;
  Block* block_;
  Location location_;
};

} // namespace tutti::ir
