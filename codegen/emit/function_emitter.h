// Translates one TIR function to LLVM IR. Control flow and calls are in function_emitter.cpp, the
// rest in arithmetic.cpp, powers.cpp, memory.cpp, c_call.cpp, guards.cpp, dynamic.cpp and
// collections.cpp.
#pragma once

#include "codegen/debug/debug_scopes.h"
#include "codegen/emit/module_emitter.h"
#include "ir/core/runtime_mapping.h"

#include <llvm/IR/IRBuilder.h>

namespace tutti::codegen {

class FunctionEmitter {
public:
  FunctionEmitter(ModuleEmitter& module, const ir::Function& source);

  void emit();

private:
  using Value = llvm::Value;
  using Instruction = ir::Instruction;

  /// For a runtime call, which extends a narrower integer according to its sign.
  struct Argument {
    Value* value;
    bool isSigned = false;
  };

  Value* valueOf(const ir::Value* value) const { return values_[value->id]; }
  Value* operand(const Instruction& instruction, size_t index) const {
    return valueOf(instruction.operands[index]);
  }
  llvm::BasicBlock* makeBlock(llvm::StringRef name = "");

  // Control flow and calls
  void declareBlock(const ir::Block& block);
  Value* emitInstruction(const Instruction& instruction);
  llvm::BasicBlock* leaveBy(const ir::Edge& edge);
  void emitBranch(const Instruction& branch);
  void emitReturn(const Instruction& instruction);
  Value* emitCall(const Instruction& call);
  Value* emitCCall(const Instruction& call);
  Value* emitAsRuntimeCall(const ir::RuntimeFunction& callee, const Instruction& instruction);
  Value* callRuntime(const ir::RuntimeFunction& callee, llvm::ArrayRef<Argument> arguments);
  Value* callRuntime(ir::RuntimeId id, llvm::ArrayRef<Argument> arguments) {
    return callRuntime(ir::runtimeFunction(id), arguments);
  }
  /// A value that depends on the way by which `block` is reached. LLVM sees little through the phi
  /// of a struct, so a pair gets one for each member.
  Value* makeMerge(llvm::Type* type, llvm::BasicBlock* block);
  /// Gives the value for the way from the current block.
  void addToMerge(Value* merge, Value* incoming);
  /// Branches to a cold block, which `emitFailure` fills with a call that does not return.
  void failIf(Value* condition, llvm::function_ref<void()> emitFailure);

  // Arithmetic
  Value* emitArithmetic(const Instruction& instruction);
  /// An add, sub or mul that is part of `whole`, whose operands an overflow error names.
  Value* emitStep(ir::Opcode opcode, Value* left, Value* right, const Instruction& whole);
  void failWithOverflow(const Instruction& instruction);
  Value* emitWideProduct(Value* left, Value* right, const Instruction& whole);
  Value* truncatedDivision(ir::Opcode opcode, Value* dividend, Value* divisor);
  Value* emitDivision(const Instruction& division);
  Value* emitSignedDivision(const Instruction& division);
  Value* emitConversion(const Instruction& conversion);
  Value* emitComparison(const Instruction& comparison);
  Value* compare(ir::Opcode opcode, Value* left, Value* right, bool isSigned = true);
  Value* floatResult(ir::Opcode opcode, Value* left, Value* right);
  Value* emitRead(const Instruction& read);

  // Powers
  Value* exponentOfTwo(const ir::Value* value) const;
  Value* emitPower(const Instruction& power);
  Value* emitPowerOfTwo(const Instruction& power);
  Value* emitDivisionByPowerOfTwo(const Instruction& division, Value* exponent);

  // Guards, and the small integers and strings behind them
  llvm::MDNode* weightsOfGuard(const ir::Block* fallback = nullptr);
  Value* emitTest(const Instruction& test);
  Value* emitSmallOperation(const Instruction& instruction);
  /// Of the words of two small integers: the result, and whether it overflowed.
  Value* smallOutcome(ir::Opcode opcode, const Instruction& instruction);
  Value* emitAsciiString(Value* code);

  // Dynamic values
  Value* tagWord(runtime::Tag tag) { return builder_.getInt64(llvm::to_underlying(tag)); }
  Value* tagOf(const ir::Value* dynamic);
  Value* payloadOf(const ir::Value* dynamic) { return member(valueOf(dynamic), payloadMember); }
  Value* emitKindTest(const ir::Value* dynamic, ir::Kinds wanted);
  Value* emitIdentityTest(const ir::Value* left, const ir::Value* right);
  Value* emitDynamicConversion(const Instruction& conversion);
  Value* boxFloat(Value* number, Value* tag);

  // Lists and hashes
  Value* emitLiteral(const Instruction& literal);
  Value* emitLiteralByCall(const Instruction& literal);
  Value* emitCollectionAccess(const Instruction& access);
  Value* emitFieldTest(const Instruction& test);
  Value* headerOf(const ir::Value* collection);
  Value* loadHeader(Value* header, size_t offset, llvm::Type* type);
  Value* loadCount(Value* header, size_t offset);
  void storeLength(Value* list, Value* length);
  Value* itemAt(Value* header, Value* index);

  // Memory
  Value* emitMemoryOperation(const Instruction& instruction);
  llvm::AllocaInst* makeSlot(llvm::Type* type, llvm::StringRef name = "");
  /// A `runtime::Wide` that the runtime can read or write.
  Value* makeWideBuffer(llvm::Type* type);
  Value* loadWide(Value* buffer, llvm::Type* type);
  Value* emitMake(const Instruction& make);
  Value* emitExtract(const Instruction& extract);
  Value* load(Value* address, const Instruction& result, llvm::MDNode* tag);
  Value* asStored(const ir::Value* value);
  Value* makeCopySlot(const Instruction& owner);
  void releaseCopies(const Instruction& user);
  Value* copyOf(const ir::Value* value);
  void store(Value* address, const ir::Value* value, llvm::MDNode* tag);
  Value* loadParts(Value* address, const ir::Type* type, llvm::MDNode* tag);
  void storeParts(Value* address, Value* value, const ir::Type* type, llvm::MDNode* tag);
  void
  forEachPart(Value* address, const ir::Type* type,
              llvm::function_ref<void(unsigned, Value*, const ir::Type*, llvm::MDNode*)> visit);
  void clear(Value* address, const ir::Type* type);
  Value* allocate(const Instruction& instruction, Value* size);
  void emitFill(const Instruction& fill);
  void emitIndexCheck(const Instruction& check);
  Value* addressIn(const ir::Value* value);
  Value* lengthOf(const ir::Value* sequence);
  Value* byteSize(Value* length, const ir::Type* element);
  Value* makePair(Value* first, Value* second);
  Value* member(Value* pair, unsigned index);

  ModuleEmitter& module_;
  TypeMap& types_;
  const ir::Function& source_;
  llvm::Function* function_;
  llvm::IRBuilder<> builder_;
  DebugScopes debugScopes_;
  /// Holds the stack slots alone, so that a loop never allocates one again.
  llvm::BasicBlock* slots_ = nullptr;
  const Instruction* current_ = nullptr;
  llvm::DenseMap<std::pair<llvm::Type*, unsigned>, llvm::AllocaInst*> wideBuffers_;
  unsigned nextWideBuffer_ = 0;
  llvm::AllocaInst* literalBuffer_ = nullptr;
  llvm::DenseMap<std::tuple<ir::Opcode, Value*, Value*>, llvm::Instruction*> smallOutcomes_;
  // By id
  std::vector<Value*> values_;
  std::vector<llvm::BasicBlock*> blocks_;
  /// Whether the value's only use is in the block that defines it.
  std::vector<bool> isShortLived_;
};

} // namespace tutti::codegen
