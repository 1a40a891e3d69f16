// Turns each behaviour of functions.def into LLVM's attributes and memory effects.
#include "codegen/runtime_declarations.h"

#include "ir/core/runtime_mapping.h"

#include <llvm/IR/Constants.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/Support/ModRef.h>

namespace tutti::codegen {
namespace {

using llvm::Attribute;

/// To LLVM's inliner a call with its arguments costs about 50, and the test and branch before
/// it 10. This takes even those back, so that a function is inlined just as it would be without its
/// checks.
constexpr llvm::StringLiteral inlineCostOfFailure = "-10";

llvm::Type* translate(ir::AbiType type, llvm::LLVMContext& context, const TypeMap& types) {
  switch (type) {
  case ir::AbiType::Void: return llvm::Type::getVoidTy(context);
  case ir::AbiType::U8: return llvm::Type::getInt8Ty(context);
  case ir::AbiType::I32:
  case ir::AbiType::U32: return llvm::Type::getInt32Ty(context);
  case ir::AbiType::I64:
  case ir::AbiType::Big:
  case ir::AbiType::U64: return llvm::Type::getInt64Ty(context);
  case ir::AbiType::F64: return llvm::Type::getDoubleTy(context);
  case ir::AbiType::Pointer:
  case ir::AbiType::Site: return types.pointer();
  case ir::AbiType::String:
  case ir::AbiType::Wide:
  case ir::AbiType::DynamicSlice: return types.sequence();
  case ir::AbiType::Dynamic: return types.dynamic();
  }
  llvm_unreachable("every type is handled");
}

void describeAllocator(llvm::Function& function) {
  function.addFnAttr(Attribute::getWithAllocSizeArgs(function.getContext(), 0, std::nullopt));
  function.addRetAttr(Attribute::NoAlias);
  function.addRetAttr(Attribute::NonNull);
  function.addRetAttr(
      Attribute::getWithAlignment(function.getContext(), llvm::Align(alignof(void*))));
}

// The bytes of strings and the digits of integers count as memory that the program cannot reach:
// it never stores to them, and it can load them only through the result of the call that wrote
// them.
llvm::MemoryEffects memoryEffects(const ir::RuntimeFunction& function) {
  using llvm::MemoryEffects;
  if (function.behaviour == ir::Behaviour::Collective)
    return MemoryEffects::unknown();
  bool takesBuffer = llvm::is_contained(function.parameters, ir::AbiType::Wide);
  return (function.behaviour == ir::Behaviour::Pure ? MemoryEffects::none()
                                                    : MemoryEffects::inaccessibleMemOnly()) |
         (takesBuffer ? MemoryEffects::argMemOnly() : MemoryEffects::none());
}

void describe(llvm::Function& function, ir::Behaviour behaviour) {
  function.setDoesNotThrow();
  function.addFnAttr(Attribute::NoCallback);
  function.addFnAttr(Attribute::NoFree);
  function.addFnAttr(Attribute::NoSync);
  switch (behaviour) {
  case ir::Behaviour::Pure: function.setWillReturn(); break;
  case ir::Behaviour::Allocator: describeAllocator(function); break;
  case ir::Behaviour::Internal:
  case ir::Behaviour::Collective:
  case ir::Behaviour::Opaque: break;
  case ir::Behaviour::Failure:
    function.setDoesNotReturn();
    function.addFnAttr(Attribute::Cold);
    function.addFnAttr("call-inline-cost", inlineCostOfFailure);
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
  llvm::SmallVector<size_t> buffers;
  for (ir::AbiType parameter : function.parameters) {
    if (parameter == ir::AbiType::Wide || parameter == ir::AbiType::DynamicSlice)
      buffers.push_back(parameters.size());
    llvm::Type* whole = translate(parameter, context, types);
    llvm::append_range(parameters, types.isPair(whole) ? whole->subtypes() : whole);
  }
  auto* type =
      llvm::FunctionType::get(translate(function.result, context, types), parameters, false);
  auto* declaration = llvm::Function::Create(type, llvm::Function::ExternalLinkage, symbol, module);
  for (llvm::Argument& argument : declaration->args())
    if (argument.getType()->isIntegerTy(8))
      argument.addAttr(Attribute::ZExt);
  for (size_t index : buffers)
    declaration->addParamAttr(index, Attribute::NoCapture);
  if (function.behaviour == ir::Behaviour::Opaque)
    return declaration;
  declaration->setMemoryEffects(memoryEffects(function));
  describe(*declaration, function.behaviour);
  return declaration;
}

bool allowRemovalIfSmall(llvm::CallInst& allocation) {
  const auto* size = llvm::dyn_cast<llvm::ConstantInt>(allocation.getArgOperand(0));
  if (!size || !ir::isRemovableAllocation(size->getZExtValue()))
    return false;
  llvm::LLVMContext& context = allocation.getContext();
  llvm::AttrBuilder attributes(context);
  attributes.addAllocKindAttr(llvm::AllocFnKind::Alloc | llvm::AllocFnKind::Zeroed);
  attributes.addAttribute("alloc-family", "tutti");
  attributes.addAttribute(Attribute::WillReturn);
  allocation.setAttributes(allocation.getAttributes().addFnAttributes(context, attributes));
  return true;
}

llvm::SmallVector<llvm::CallInst*> findAllocations(llvm::Function& function) {
  llvm::SmallVector<llvm::CallInst*> calls;
  const llvm::Function* allocator =
      function.getParent()->getFunction(ir::runtimeFunction(ir::RuntimeId::allocate).symbol());
  for (llvm::Instruction& instruction : llvm::instructions(function))
    if (auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
        call && allocator && call->getCalledFunction() == allocator)
      calls.push_back(call);
  std::ranges::reverse(calls);
  return calls;
}

static llvm::ModRefInfo effectOnCollections(ir::Changes changes,
                                            const ir::Instruction& instruction) {
  if (changes == ir::Changes::Nothing)
    return llvm::ModRefInfo::Ref;
  if (changes == ir::Changes::Cache)
    return overlaps(instruction.operands[0]->kinds, ir::Kinds::String) ? llvm::ModRefInfo::ModRef
                                                                       : llvm::ModRefInfo::Ref;
  auto mayBeCollection = [](const ir::Value* value) {
    return value->type->isDynamic() && overlaps(value->kinds, ir::Kinds::Collection);
  };
  return mayBeCollection(&instruction) || llvm::any_of(instruction.operands, mayBeCollection)
             ? llvm::ModRefInfo::ModRef
             : llvm::ModRefInfo::NoModRef;
}

void describeEffectOnCollections(llvm::CallInst& call, const ir::RuntimeFunction& callee,
                                 const ir::Instruction& instruction) {
  if (callee.behaviour == ir::Behaviour::Collective && !instruction.operands.empty() &&
      instruction.operands[0]->type->isDynamic() && call.hasMetadata(llvm::LLVMContext::MD_tbaa))
    call.setMemoryEffects(llvm::MemoryEffects(effectOnCollections(callee.changes, instruction)) |
                          llvm::MemoryEffects::inaccessibleMemOnly());
}

} // namespace tutti::codegen
