// One call in the interpreter: the memory for its values, and the running of its instructions.
#pragma once

#include "ir/interpreter/interpreter.h"

#include <llvm/ADT/APSInt.h>

#include <compare>
#include <cstring>

namespace tutti::ir {

class Frame {
public:
  /// Interprets a call whose arguments and result are in memory. The frame lies on the native
  /// stack, where the collector scans it and where overflow is caught as for compiled code.
  static void interpret(Interpreter& interpreter, const Function& function,
                        llvm::ArrayRef<const void*> arguments, void* result);

private:
  friend class ClaimChecker;

  Frame(Interpreter& interpreter, const FrameLayout& layout, char* memory)
      : interpreter_(interpreter), layout_(layout), memory_(memory) {}

  char* bytesOf(const Value* value) const { return memory_ + layout_.offsets[value->id]; }

  template <typename T>
  T& get(const Value* value) const {
    return *reinterpret_cast<T*>(bytesOf(value));
  }

  llvm::APSInt integer(const Value* value) const {
    const Type* type = value->type;
    if (type->bits() == 32 || type->bits() == 64)
      return llvm::APSInt(llvm::APInt(type->bits(), type->bits() == 32 ? get<uint32_t>(value)
                                                                       : get<uint64_t>(value)),
                          !type->isSigned());
    llvm::APInt bits(8 * type->size(), 0);
    llvm::LoadIntFromMemory(bits, reinterpret_cast<uint8_t*>(bytesOf(value)), type->size());
    return llvm::APSInt(bits.trunc(type->bits()), !type->isSigned());
  }

  void setInteger(const Value& value, const llvm::APInt& bits) const {
    llvm::StoreIntToMemory(bits, reinterpret_cast<uint8_t*>(bytesOf(&value)), value.type->size());
  }

  void copy(const Value* value, void* destination) const {
    std::memcpy(destination, bytesOf(value), value->type->size());
  }

  runtime::Wide wide(const Value* value) const {
    return {&get<uint64_t>(value), static_cast<int32_t>(value->type->bits() / 64)};
  }

  static runtime::Wide wide(const llvm::APSInt& value) {
    return {const_cast<uint64_t*>(value.getRawData()), static_cast<int32_t>(value.getNumWords())};
  }

  static int64_t word(const llvm::APSInt& value) {
    return static_cast<int64_t>(value.extOrTrunc(64).getZExtValue());
  }

  runtime::Site site(const Instruction& instruction) const {
    return interpreter_.siteOf(instruction.location);
  }

  // frame.cpp
  template <bool ChecksClaims>
  void run(const Function& function, void* result);
  const Block* follow(const Edge& edge) const;
  void call(const Instruction& instruction) const;
  void callRuntime(const RuntimeFunction& callee, const Instruction& instruction) const;

  // operations.cpp
  [[gnu::noinline]] void execute(const Instruction& instruction) const;
  void accessMemory(const Instruction& instruction, const Value* first, const Value* last) const;
  static void fill(runtime::Slice target, runtime::Slice source, const Type* element);
  int32_t lengthOf(const Value* sequence) const;
  void checkIndex(const Instruction& instruction) const;
  static double floatResult(Opcode opcode, double left, double right);
  void computeInteger(const Instruction& instruction) const;
  void convert(const Instruction& instruction) const;
  void reinterpret(const Value* operand, const Value* result) const;
  void makeCollection(const Instruction& literal) const;
  void convertDynamic(const Value* operand, const Value* result) const;
  void read(const Instruction& instruction) const;
  std::partial_ordering order(const Value* left, const Value* right) const;

  // guards.cpp
  bool passes(const Instruction& test) const;
  void executeGuarded(const Instruction& instruction) const;
  /// The exact result of arithmetic on two small integers.
  __int128 smallResult(Opcode opcode, const Instruction& instruction) const;
  static Kinds kindOf(runtime::Dynamic value);

  Interpreter& interpreter_;
  const FrameLayout& layout_;
  char* memory_;
};

} // namespace tutti::ir
