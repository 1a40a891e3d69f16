// Lowers a checked program to TIR: declarations in lowering.cpp, the rest in the lower_*.cpp files.
//
// A `ref` parameter is an address. A `copy` parameter is a value on the way in, and one of the
// routine's results on the way out, so it can live in a register on both sides.
#pragma once

#include "frontends/common/frontend.h"
#include "frontends/common/lowering_base.h"
#include "frontends/iml/ast.h"

#include <llvm/ADT/DenseMap.h>

namespace tutti::iml {

inline bool isCopiedIn(const Store& store) {
  return !store.modes.isRef && store.startsInitialised();
}
inline bool isCopiedOut(const Store& store) { return !store.modes.isRef && store.flowsOut(); }

/// What the lowerings of all functions share.
class ProgramLowering {
public:
  ProgramLowering(const Program& program, Compilation& compilation)
      : program_(program), compilation_(compilation) {}

  void run();

  ir::Module& module() const { return compilation_.module; }
  const SourceManager& sources() const { return compilation_.sources; }
  ir::Function* functionFor(const Routine* routine) const { return functions_.lookup(routine); }
  /// Null for a store that lives in a slot.
  ir::Global* globalFor(const Store* store) const { return globals_.lookup(store); }
  ir::SourceVariable inSource(const Store& store) const;

private:
  void declare(const Routine& routine);
  const ir::Type* resultTypeOf(const Routine& routine);

  const Program& program_;
  Compilation& compilation_;
  llvm::DenseMap<const Routine*, ir::Function*> functions_;
  llvm::DenseMap<const Store*, ir::Global*> globals_;
};

class FunctionLowering : LoweringBase {
public:
  FunctionLowering(const ProgramLowering& shared, ir::Function& function)
      : LoweringBase(shared.module(), function, shared.sources()), shared_(shared) {}

  void lowerProgram(const Program& program);
  void lowerRoutine(const Routine& routine);

private:
  // Stores
  void describeStores(llvm::ArrayRef<Store*> stores);
  Value* makeSlot(const Store& store);
  Value* addressOf(const Store& store);
  /// Widens the value if need be.
  void assign(const Store& store, Value* value);

  // Statements
  void lowerCommands(Commands commands);
  void lowerCommand(const Stmt& command);
  void lowerConditional(const Conditional& conditional);
  void lowerProcedureCall(const Invocation& invocation);
  void lowerInput(const Store& store, SourceRange name);
  void lowerOutput(llvm::StringRef label, Value* value);

  // Expressions
  Value* valueOf(const Expr& expr);
  Value* lowerUnary(const Unary& unary);
  Value* lowerChain(const Binary& last);
  Value* lowerOperator(const Binary& binary, Value* left);
  Value* lowerCast(const Expr& cast, const Expr& operand);
  Value* lowerCall(const Invocation& invocation);

  const ProgramLowering& shared_;
  llvm::DenseMap<const Store*, Value*> addresses_;
};

} // namespace tutti::iml
