// Describes types to a debugger. Those that the runtime defines get names starting with `tutti_`,
// by which the printers of tools/gdb/tutti.py know them.
#pragma once

#include "ir/core/source_info.h"

#include <llvm/IR/DIBuilder.h>

namespace tutti::codegen {

class DebugTypes {
public:
  DebugTypes(llvm::DIBuilder& builder, const ir::ModuleSourceInfo& source)
      : builder_(builder), source_(source) {}

  /// Null for void.
  llvm::DIType* describe(const ir::Type* type);
  llvm::DIType* describe(const ir::SourceType& type);
  llvm::DISubroutineType* signature(const ir::Type* functionType, unsigned convention = 0);

  /// Gives the structs their fields. Doing that last lets them refer to each other.
  void finish();

private:
  struct Member {
    llvm::StringRef name;
    llvm::DIType* type;
    uint64_t offset;
  };

  llvm::DIType* translate(const ir::Type* type);
  llvm::DIType* apply(ir::SourceType::View view, llvm::DIType* inner, uint64_t innerSize);
  llvm::DIType* describeDynamic();
  llvm::DIType* describeString();
  std::string nameOf(const ir::Type* type) const;

  llvm::DIType* number(llvm::StringRef name, uint64_t size, unsigned encoding);
  llvm::DIType* pointerTo(llvm::DIType* pointee);
  llvm::DIType* arrayOf(llvm::DIType* element, uint64_t length, uint64_t size);
  llvm::DIType* alias(llvm::StringRef name, llvm::DIType* type);
  llvm::DIType* record(llvm::StringRef name, uint64_t size, llvm::ArrayRef<Member> members);
  llvm::DINodeArray listMembers(llvm::ArrayRef<Member> members);

  llvm::DIBuilder& builder_;
  const ir::ModuleSourceInfo& source_;
  llvm::DenseMap<const ir::Type*, llvm::DIType*> described_;
  std::vector<const ir::Type*> unfinishedStructs_;
};

} // namespace tutti::codegen
