// LLVM lays these types out as C does, and so agrees with ir/core/type.cpp.
#include "codegen/type_map.h"

namespace tutti::codegen {
namespace {

constexpr uint64_t mostScalarsInValue = 8;

} // namespace

TypeMap::TypeMap(llvm::LLVMContext& context)
    : context_(context), pointer_(llvm::PointerType::get(context, 0)),
      sequence_(llvm::StructType::get(pointer_, llvm::Type::getInt32Ty(context))),
      dynamic_(llvm::StructType::get(llvm::Type::getInt64Ty(context),
                                     llvm::Type::getInt64Ty(context))) {}

llvm::Type* TypeMap::inMemory(const ir::Type* type) {
  if (llvm::Type* known = translated_.lookup(type))
    return known;
  llvm::Type* translation = translate(type);
  return translated_[type] = translation;
}

llvm::Type* TypeMap::translate(const ir::Type* type) {
  switch (type->kind()) {
  case ir::TypeKind::Void: return llvm::Type::getVoidTy(context_);
  case ir::TypeKind::Bool: return llvm::Type::getInt8Ty(context_);
  case ir::TypeKind::Integer: return llvm::Type::getIntNTy(context_, type->bits());
  case ir::TypeKind::BigInteger: return llvm::Type::getInt64Ty(context_);
  case ir::TypeKind::Dynamic: return dynamic_;
  case ir::TypeKind::Float: return llvm::Type::getDoubleTy(context_);
  case ir::TypeKind::String:
  case ir::TypeKind::Slice: return sequence_;
  case ir::TypeKind::Pointer:
  case ir::TypeKind::Function: return pointer_;
  case ir::TypeKind::Array: return llvm::ArrayType::get(inMemory(type->element()), type->length());
  case ir::TypeKind::Struct: {
    std::vector<llvm::Type*> members;
    for (const ir::Field& field : type->fields())
      members.push_back(inMemory(field.type));
    // In TIR, an empty struct has a size.
    if (members.empty())
      members.push_back(llvm::Type::getInt8Ty(context_));
    return llvm::StructType::create(members, "struct." + type->name().str());
  }
  }
  llvm_unreachable("every kind is handled");
}

llvm::Type* TypeMap::asValue(const ir::Type* type) {
  if (type->isBool())
    return llvm::Type::getInt1Ty(context_);
  return isIndirect(type) ? pointer_ : inMemory(type);
}

bool TypeMap::isIndirect(const ir::Type* type) {
  return type->isAggregate() && countScalars(type) > mostScalarsInValue;
}

uint64_t TypeMap::countScalars(const ir::Type* type) {
  if (type->isArray())
    return type->length() * countScalars(type->element());
  if (!type->isStruct())
    return 1;
  uint64_t count = scalarCounts_.lookup(type);
  // Mere wrappers count too, as LLVM takes quadratic time over the nesting of a value.
  if (count == 0 && type->fields().size() == 1)
    count = countScalars(type->fields().front().type) + 1;
  else if (count == 0)
    for (const ir::Field& field : type->fields())
      count += countScalars(field.type);
  return scalarCounts_[type] = std::max<uint64_t>(count, 1);
}

llvm::FunctionType* TypeMap::signature(const ir::Type* functionType) {
  const ir::Type* result = functionType->result();
  llvm::SmallVector<llvm::Type*> parameters;
  if (isIndirect(result))
    parameters.push_back(pointer_);
  for (const ir::Type* parameter : functionType->parameters())
    parameters.push_back(asValue(parameter));
  return llvm::FunctionType::get(isIndirect(result) ? llvm::Type::getVoidTy(context_)
                                                    : asValue(result),
                                 parameters, /*isVarArg=*/false);
}

} // namespace tutti::codegen
