// Lowers calls: of the program's functions, of the library's, which are lowered in place, and of
// `swap`.
#include "frontends/kideb/lowering.h"

#include <llvm/Support/SaveAndRestore.h>

namespace tutti::kideb {

ir::Value* FunctionLowering::lowerCall(const Call& call) {
  const Function& callee = *call.function;
  if (callee.isLibrary)
    return lowerLibraryCall(call);
  llvm::SmallVector<Value*> arguments;
  for (auto [argument, parameter] : llvm::zip(call.arguments, callee.parameters))
    arguments.push_back(as(valueOf(*argument), shared_.typeFor(parameter->type)));
  at(call);
  for (const Variable* captured : plan_.capturesOf(callee))
    arguments.push_back(plan_.storageOf(*captured) == Storage::Shared
                            ? records_.lookup(captured->owner)
                            : builder_.load(storageOf(*captured)));
  return builder_.call(shared_.functionFor(callee), arguments);
}

/// Lowers the function's body in place. For `read_int(&n)`, a variable that has no box is copied
/// into a temporary one and back, so that it can stay in a register.
ir::Value* FunctionLowering::lowerLibraryCall(const Call& call) {
  llvm::SmallVector<Value*, 2> arguments;
  llvm::SmallVector<std::pair<const Variable*, Value*>, 1> lent;
  for (const Expr* argument : call.arguments) {
    const auto* address = llvm::dyn_cast<AddressOf>(argument);
    if (address && !StoragePlan::isBoxed(address->variable())) {
      Value* memory = at(call).slot(shared_.blockType(1));
      arguments.push_back(startBlock(memory, word(1)));
      lent.emplace_back(&address->variable(), arguments.back());
    } else {
      arguments.push_back(valueOf(*argument));
    }
  }

  at(call);
  llvm::SaveAndRestore inLibrary(libraryCall_, libraryCall_ ? libraryCall_ : &call);
  for (auto [variable, box] : lent)
    store(box, valueOf(*variable));
  bindParameters(*call.function, arguments);
  Statements body = call.function->body->statements;
  lowerStatements(body.drop_back());
  Value* result = valueOf(*llvm::cast<Return>(body.back())->value);
  for (auto [variable, box] : lent) {
    Value* changed = builder_.load(box);
    store(addressOf(*variable), changed);
  }
  return result;
}

void FunctionLowering::lowerSwap(const Call& call) {
  Place first = evaluatePlace(*call.arguments[0]);
  Place second = evaluatePlace(*call.arguments[1]);
  Value* addresses[] = {checkedAddress(first), checkedAddress(second)};
  Value* values[] = {at(call).load(addresses[0]), builder_.load(addresses[1])};
  store(addresses[0], values[1]);
  store(addresses[1], values[0]);
}

} // namespace tutti::kideb
