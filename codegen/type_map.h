// How TIR's types are represented in LLVM.
#pragma once

#include "ir/core/type.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/IR/DerivedTypes.h>

namespace tutti::codegen {

/// The members of the LLVM struct for a string or a slice.
inline constexpr unsigned addressMember = 0;
inline constexpr unsigned lengthMember = 1;
/// The members of that for a dynamic value: its payload, and its tag with a string's length.
inline constexpr unsigned payloadMember = 0;
inline constexpr unsigned tagMember = 1;

class TypeMap {
public:
  explicit TypeMap(llvm::LLVMContext& context);

  /// A bool is a byte here, also within an aggregate.
  llvm::Type* inMemory(const ir::Type* type);
  /// The type of the LLVM value that stands for a TIR value.
  llvm::Type* asValue(const ir::Type* type);
  /// LLVM handles large aggregates badly as values. Such a value is instead the address of a copy
  /// that never changes, and such a result is written through a first, hidden parameter.
  bool isIndirect(const ir::Type* type);
  llvm::FunctionType* signature(const ir::Type* functionType);

  llvm::PointerType* pointer() const { return pointer_; }
  /// Of a string or a slice.
  llvm::StructType* sequence() const { return sequence_; }
  llvm::StructType* dynamic() const { return dynamic_; }
  /// Whether it is one of those two.
  bool isPair(const llvm::Type* type) const { return type == sequence_ || type == dynamic_; }

private:
  llvm::Type* translate(const ir::Type* type);
  uint64_t countScalars(const ir::Type* type);

  llvm::LLVMContext& context_;
  llvm::PointerType* pointer_;
  llvm::StructType* sequence_;
  llvm::StructType* dynamic_;
  llvm::DenseMap<const ir::Type*, llvm::Type*> translated_;
  llvm::DenseMap<const ir::Type*, uint64_t> scalarCounts_;
};

} // namespace tutti::codegen
