// A type is C's if all that it contains is; the walk stops at pointers to structs.
#include "ir/core/c_types.h"

#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/STLExtras.h>

namespace tutti::ir {

bool isCData(const Type* type) {
  llvm::DenseSet<const Type*> seen;
  for (llvm::SmallVector<const Type*> pending = {type}; !pending.empty();) {
    const Type* part = pending.pop_back_val();
    if (!seen.insert(part).second || part->isPointerTo(TypeKind::Struct))
      continue;
    if (part->isPointer())
      pending.push_back(part->pointee());
    else if (part->isArray())
      pending.push_back(part->element());
    else if (part->isStruct())
      for (const Field& field : part->fields())
        pending.push_back(field.type);
    else if (!part->isBool() && (!part->isNumber() || part->isWide()))
      return false;
  }
  return true;
}

bool isCParameter(const Type* type) {
  return type->isString() || (!type->isArray() && isCData(type));
}

bool isCResult(const Type* type) { return type->isVoid() || (!type->isArray() && isCData(type)); }

bool isCSignature(const Type* functionType) {
  return isCResult(functionType->result()) &&
         llvm::all_of(functionType->parameters(), isCParameter);
}

bool mayLeadToSharedBlock(const Type* type) { return type->holdsPointers() && !type->isString(); }

} // namespace tutti::ir
