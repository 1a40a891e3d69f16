// Emits a call of a C function. Structs go by way of memory, which LLVM then optimises away.
#include "codegen/c/c_convention.h"
#include "codegen/emit/function_emitter.h"

namespace tutti::codegen {

/// While C runs, another thread may collect garbage, and it sees this one's stack but not its
/// registers. So no value may stay in one, not even for a caller.
static void spillRegistersAround(llvm::Value* call) {
  llvm::cast<llvm::CallInst>(call)->addFnAttr(
      llvm::Attribute::get(call->getContext(), "no_callee_saved_registers"));
}

llvm::Value* FunctionEmitter::emitCCall(const Instruction& call) {
  llvm::SmallVector<const ir::Type*> parameterTypes;
  for (const ir::Value* argument : call.operands)
    parameterTypes.push_back(argument->type);
  CSignature signature(call.type, parameterTypes, types_);
  auto makeRoom = [this](const CValue& value) {
    llvm::AllocaInst* slot = makeSlot(
        value.way == CValue::StructInRegisters ? value.joined() : types_.inMemory(value.type));
    slot->setAlignment(llvm::Align(alignof(void*)));
    return slot;
  };

  // The copy must last for the whole call, wherever C puts its address.
  auto copyString = [this](const ir::Value* text) {
    Value* copy = callRuntime(ir::RuntimeId::string_for_c, {{valueOf(text)}});
    builder_.CreateStore(copy, makeSlot(copy->getType()), /*isVolatile=*/true);
    return copy;
  };

  llvm::SmallVector<Value*> arguments;
  Value* resultSlot = signature.result.way == CValue::Scalar ? nullptr : makeRoom(signature.result);
  if (signature.result.way == CValue::StructInMemory)
    arguments.push_back(resultSlot);
  for (auto [argument, parameter] : llvm::zip(call.operands, signature.parameters)) {
    if (parameter.way == CValue::Scalar) {
      arguments.push_back(argument->type->isString() ? copyString(argument) : valueOf(argument));
      continue;
    }
    Value* copy = makeRoom(parameter);
    store(copy, argument, nullptr);
    if (parameter.way == CValue::StructInMemory)
      arguments.push_back(copy);
    else
      llvm::append_range(arguments, parameter.loadParts(builder_, copy));
  }

  Value* activation = callRuntime(ir::RuntimeId::yield_to_c, {});
  // Called as if it were variadic, which suits any function, in case it is one such as printf.
  auto* type = llvm::FunctionType::get(signature.type->getReturnType(), signature.type->params(),
                                       /*isVarArg=*/true);
  // Private data may have taken the name.
  if (llvm::GlobalVariable* data = module_.output().getNamedGlobal(call.symbol()))
    data->setName("");
  llvm::CallInst* result =
      builder_.CreateCall(module_.output().getOrInsertFunction(call.symbol(), type), arguments);
  result->setAttributes(signature.attributes);
  // The name may be one that LLVM knows from the C library, and mean something else.
  result->addFnAttr(llvm::Attribute::NoBuiltin);
  Value* resumption = callRuntime(ir::RuntimeId::return_from_c, {{activation}});
  for (Value* outside : std::initializer_list<Value*>{activation, result, resumption})
    spillRegistersAround(outside);
  if (signature.result.way == CValue::StructInRegisters)
    builder_.CreateStore(result, resultSlot);
  return resultSlot ? load(resultSlot, call, nullptr) : result;
}

} // namespace tutti::codegen
