// Turns a checked program into TIR. A pointer or an array is a `*i64` and any other value an `i64`;
// in the blocks that pointers can reach, every word is an `i64`. Functions are lowered in
// lowering.cpp, the rest in lower_*.cpp.
#pragma once

#include "frontends/common/lowering_base.h"
#include "frontends/common/program_lowering_base.h"
#include "frontends/kideb/storage.h"
#include "frontends/kideb/tam/addresses.h"

namespace tutti::kideb {

void lowerProgram(const Program& program, Compilation& compilation);

/// What the functions of one module share.
class ProgramLowering : public ProgramLoweringBase<Program> {
public:
  ProgramLowering(const Program& program, Compilation& compilation);

  void run();

  const AddressUse& addressUse() const { return addressUse_; }
  const PointerRisks& risks() const { return risks_; }
  const StoragePlan& plan() const { return plan_; }

  const ir::Type* typeFor(Type type) const;
  /// The type of what a variable's storage holds: its value, or the pointer to its box.
  const ir::Type* storedTypeOf(const Variable& variable) const;
  /// A struct of one field. What is accessed as a field is known to overlap no element.
  const ir::Type* sizeWordType() const { return sizeWordType_; }
  /// The memory of a block, with its size word.
  const ir::Type* blockType(int64_t length) const;
  const ir::Type* recordTypeOf(const Function& function);

  /// Made on first use, so that only what the program can reach is lowered.
  ir::Function* functionFor(const Function& function);
  ir::Global* globalFor(const Variable& variable);
  /// The bounds of the addresses that have passed a check so far.
  struct KnownAddresses {
    ir::Global* start = nullptr;
    ir::Global* end = nullptr;
  };
  KnownAddresses knownAddresses();

  // For a debugger
  ir::SourceVariable inSource(const Variable& variable) const;
  /// The variables of the functions around it that a function names.
  std::vector<const Variable*> outerVariablesOf(const Function& function) const {
    return outerVariables_.lookup(&function);
  }

private:
  void describeOuterVariables();

  PointerRisks risks_;
  AddressUse addressUse_;
  StoragePlan plan_;
  const ir::Type* sizeWordType_;
  llvm::DenseMap<const Function*, const ir::Type*> recordTypes_;
  llvm::DenseMap<const Function*, ir::Function*> functions_;
  std::vector<const Function*> pending_;
  llvm::DenseMap<const Variable*, ir::Global*> globals_;
  KnownAddresses knownAddresses_;
  llvm::DenseMap<const Function*, std::vector<const Variable*>> outerVariables_;
};

/// Fills one TIR function.
class FunctionLowering : public LoweringBase {
public:
  FunctionLowering(ProgramLowering& shared, ir::Function& function);

  void lowerBody(const Function& function);
  void lowerStatements(Statements statements);

private:
  static constexpr int64_t wordSize = 8;

  /// What is assigned to. Its operands have been evaluated, but not yet checked.
  struct Place {
    const Expr& expr;
    /// The block that is indexed, or the pointer that is followed.
    Value* pointer = nullptr;
    Value* index = nullptr;
    /// In `*(p + i)`, the `p`.
    Value* unmoved = nullptr;
  };

  /// The stack of a `__tam__` block. Its depth is known at compile time.
  struct TamStack {
    /// Either a slot for each word, or if it is large or its address is taken, one block.
    std::vector<Value*> slots = {};
    Value* block = nullptr;
    int64_t depth = 0;
  };

  /// A word of TAM code, and what is known of it.
  struct TamWord {
    Value* value;
    tam::WordKind kind;
  };

  ir::Builder& at(SourceOffset offset) {
    return LoweringBase::at(libraryCall_ ? libraryCall_->anchor : offset);
  }
  ir::Builder& at(const Expr& expr) { return at(expr.anchor); }
  Value* word(int64_t value) { return builder_.integer(types_.i64(), value); }

  // Functions
  void bindParameters(const Function& function, llvm::ArrayRef<Value*> arguments);

  // Variables
  void makeVariable(const Variable& variable, Value* box = nullptr);
  Value* storageOf(const Variable& variable);
  Value* boxOf(const Variable& variable);
  Value* addressOf(const Variable& variable);
  Value* valueOf(const Variable& variable);
  void describeVariable(const Variable& variable, bool isParameter = false);
  void lowerDeclaration(const Declaration& declaration);

  // Statements
  void lowerStatement(const Stmt& statement);
  void lowerAssign(const Assign& assignment);
  void lowerIfStatement(const If& statement);
  void lowerForEach(const ForEach& loop);

  // Expressions
  /// An `i64` or a `*i64`; or a `bool`, from an operator that gives only 0 or 1.
  Value* valueOf(const Expr& expr);
  Value* asWord(Value* value) { return builder_.convert(value, types_.i64()); }
  Value* asPointer(Value* value) { return as(value, wordPointer_); }
  Value* as(Value* value, const Type* type);
  Value* lowerUnary(const Unary& unary);
  Value* lowerBinary(const Binary& last, Value** firstOperand = nullptr);
  Value* lowerOperator(TokenKind op, Value* left, Value* right);
  Value* moveBack(Value* pointer, Value* count);

  // Calls
  Value* lowerCall(const Call& call);
  Value* lowerLibraryCall(const Call& call);
  void lowerSwap(const Call& call);

  // Pointers
  bool isOwnArray(const Expr& expr) const;
  bool mayBeNumber(const Expr& pointer) const;
  Value* isAddress(Value* value);
  void checkNull(const Expr& expr, Value* pointer);
  Value* isKnownAddress(Value* bits);
  void addKnownAddress(Value* bits);
  void checkAddress(Value* address, Value* unmoved);
  void checkPointer(const Expr& expr, Value* pointer);

  // Memory
  void store(Value* address, Value* value);
  Place evaluatePlace(const Expr& expr);
  Value* checkedAddress(const Place& place);
  Value* lowerDereference(const Dereference& dereference);
  Value* sizeWordOf(Value* block);
  Value* lengthOf(const Expr& expr, Value* block);
  Value* lengthOf(Value* block, bool surelyStartsBlock);
  ir::Attributes scanning(bool holdsAddresses) const;
  Value* allocateWords(Value* count, bool holdsAddresses, int64_t extra = 0);
  Value* makeBlock(Value* length);
  Value* makeBlock(int64_t length, bool holdsAddresses = false, llvm::StringRef name = "");
  Value* startBlock(Value* memory, Value* length);
  Value* firstElementIn(Value* memory);
  void lowerCountedLoop(Value* from, Value* to, llvm::function_ref<void(Value*)> body);
  std::vector<Value*> evaluateElements(const List& list);
  void storeElements(Value* block, const List& list, llvm::ArrayRef<Value*> values);
  Value* lowerList(const List& list);
  void overwrite(Value* block, Value* length, const List& list, llvm::ArrayRef<Value*> values);

  // TAM code
  Value* lowerTam(const Tam& block);
  TamStack makeStack(const Tam& block);
  Value* wordAt(const TamStack& stack, int64_t position);
  void push(TamStack& stack, Value* value);
  Value* pop(TamStack& stack);
  void checkTamAddress(const Tam& block, tam::WordKind kind, const TamStack& stack);
  void lowerMove(const Tam& block, const tam::Instruction& instruction, TamStack& stack);
  void lowerPush(int64_t count, TamStack& stack);
  void lowerPrimitive(tam::Primitive primitive, tam::Addresses::Operands kinds, TamStack& stack);
  Value* lowerInputOutput(tam::Primitive primitive, TamStack& stack);
  Value* byKind(TamWord operand, Computation ifAddress, Computation ifNumber);
  Value* lowerTamSum(TamWord left, TamWord right);
  Value* lowerTamDifference(TamWord left, TamWord right);

  ProgramLowering& shared_;
  const StoragePlan& plan_;
  const Type* wordPointer_;
  llvm::DenseMap<const Variable*, Value*> slots_;
  /// The address of this function's record, and of those around it that it needs.
  llvm::DenseMap<const Function*, Value*> records_;
  /// While a library function is lowered into its caller, the program's own call.
  const Call* libraryCall_ = nullptr;
};

} // namespace tutti::kideb
