#include "codegen/runtime_declarations.h"

#include <llvm/Support/ModRef.h>

namespace tutti::codegen {
namespace {

using llvm::Attribute;

llvm::Type* translate(ir::AbiType type, llvm::LLVMContext& context, const TypeMap& types) {
  switch (type) {
  case ir::AbiType::Void: return llvm::Type::getVoidTy(context);
  case ir::AbiType::U8: return llvm::Type::getInt8Ty(context);
  case ir::AbiType::I32:
  case ir::AbiType::U32: return llvm::Type::getInt32Ty(context);
  case ir::AbiType::I64:
  case ir::AbiType::U64: return llvm::Type::getInt64Ty(context);
  case ir::AbiType::F64: return llvm::Type::getDoubleTy(context);
  case ir::AbiType::Pointer:
  case ir::AbiType::Site: return types.pointer();
  case ir::AbiType::String: return types.sequence();
  }
  llvm_unreachable("every type is handled");
}

void describeAllocator(llvm::Function& function) {
  llvm::AttrBuilder attributes(function.getContext());
  attributes.addAllocKindAttr(llvm::AllocFnKind::Alloc | llvm::AllocFnKind::Zeroed);
  attributes.addAllocSizeAttr(0, std::nullopt);
  attributes.addAttribute("alloc-family", "tutti");
  function.addFnAttrs(attributes);
  function.addRetAttr(Attribute::NoAlias);
  function.addRetAttr(Attribute::NonNull);
  function.addRetAttr(
      Attribute::getWithAlignment(function.getContext(), llvm::Align(alignof(void*))));
}

// The bytes of strings count as memory that the program cannot reach: it never stores to them,
// and it can load them only through the result of the call that wrote them.
void describe(llvm::Function& function, ir::Behaviour behaviour) {
  function.setDoesNotThrow();
  function.addFnAttr(Attribute::NoCallback);
  function.addFnAttr(Attribute::NoFree);
  function.addFnAttr(Attribute::NoSync);
  function.setMemoryEffects(behaviour == ir::Behaviour::Pure
                                ? llvm::MemoryEffects::none()
                                : llvm::MemoryEffects::inaccessibleMemOnly());
  switch (behaviour) {
  case ir::Behaviour::Pure: function.setWillReturn(); break;
  case ir::Behaviour::Allocator:
    function.setWillReturn();
    describeAllocator(function);
    break;
  case ir::Behaviour::Internal: break;
  case ir::Behaviour::Failure:
    function.setDoesNotReturn();
    function.addFnAttr(Attribute::Cold);
    break;
  }
}

} // namespace

llvm::Function* declareRuntimeFunction(const ir::RuntimeFunction& function, llvm::Module& module,
                                       const TypeMap& types) {
  std::string symbol = function.symbol();
  if (llvm::Function* known = module.getFunction(symbol))
    return known;

  llvm::LLVMContext& context = module.getContext();
  llvm::SmallVector<llvm::Type*> parameters;
  for (ir::AbiType parameter : function.parameters) {
    if (parameter == ir::AbiType::String)
      llvm::append_range(parameters, types.sequence()->elements());
    else
      parameters.push_back(translate(parameter, context, types));
  }
  auto* type =
      llvm::FunctionType::get(translate(function.result, context, types), parameters, false);
  auto* declaration = llvm::Function::Create(type, llvm::Function::ExternalLinkage, symbol, module);
  for (llvm::Argument& argument : declaration->args())
    if (argument.getType()->isIntegerTy(8))
      argument.addAttr(Attribute::ZExt);
  describe(*declaration, function.behaviour);
  return declaration;
}

} // namespace tutti::codegen
