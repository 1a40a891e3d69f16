// Tells LLVM which memory accesses cannot overlap. TIR is type-safe, so this says more than C can:
// a field never overlaps another field or an array's element. The tags form a tree, in which an
// access may overlap only its own ancestors and descendants:
//
//   root ─┬─ i32 ─┬─ element of an array of i32
//         │       ├─ $point.x
//         │       └─ $point.y
//         └─ f64 ─ …
#pragma once

#include "ir/core/module.h"

#include <llvm/IR/MDBuilder.h>

namespace tutti::codegen {

class AliasInfo {
public:
  explicit AliasInfo(llvm::LLVMContext& context);

  /// For a scalar at `address`, using what the instruction that computed the address shows.
  llvm::MDNode* forAddress(const ir::Value* address);
  llvm::MDNode* forField(const ir::Type* structType, unsigned index);
  llvm::MDNode* forElement(const ir::Type* element);
  /// Nothing that a program stores overlaps the bytes of a string.
  llvm::MDNode* forStringByte();
  /// For the insides of dynamic lists and hashes, which only their own operations touch.
  llvm::MDNode* forCollection();
  /// The parts of that: where the items are and how many, and what they are. A field of a hash,
  /// named by its constant key, overlaps no other.
  llvm::MDNode* forCollectionHeader();
  llvm::MDNode* forListItem();
  llvm::MDNode* forHashField(llvm::StringRef key);

private:
  llvm::MDNode* typeNode(const ir::Type* type);
  llvm::MDNode* partOfCollection(const std::string& name);
  llvm::MDNode* tag(const std::string& name, llvm::MDNode* parent);

  llvm::MDBuilder builder_;
  llvm::MDNode* root_;
};

} // namespace tutti::codegen
