// Computes a layout when it is first asked for, and interns types by their parts.
#include "ir/core/type.h"

#include "runtime/abi/layouts.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/ErrorHandling.h>
#include <llvm/Support/MathExtras.h>

namespace tutti::ir {

std::optional<unsigned> Type::findField(llvm::StringRef name) const {
  auto found = fieldIndices_.find(name);
  return found == fieldIndices_.end() ? std::nullopt : std::optional(found->second);
}

const Type::Layout& Type::layout() const {
  if (!layout_) {
    layout_ = computeLayout();
    layout_->size = std::min(layout_->size, 2 * maxTypeSize);
  }
  return *layout_;
}

Type::Layout Type::computeLayout() const {
  switch (kind_) {
  case TypeKind::Void: return {};
  case TypeKind::Bool: return {1, 1};
  case TypeKind::Integer: return {count_ / 8, std::min<uint64_t>(count_ / 8, 16)};
  case TypeKind::BigInteger: return {sizeof(runtime::Big), alignof(runtime::Big), true};
  case TypeKind::Dynamic: return {sizeof(runtime::Dynamic), alignof(runtime::Dynamic), true};
  case TypeKind::Float: return {sizeof(double), alignof(double)};
  case TypeKind::String: return {sizeof(runtime::String), alignof(runtime::String), true};
  case TypeKind::Slice: return {sizeof(runtime::Slice), alignof(runtime::Slice), true};
  case TypeKind::Pointer: return {sizeof(void*), alignof(void*), true};
  case TypeKind::Function: return {sizeof(void*), alignof(void*)};
  case TypeKind::Array:
    return {llvm::SaturatingMultiply(inner_->size(), count_), inner_->alignment(),
            inner_->holdsPointers(), true};
  case TypeKind::Struct: return computeStructLayout();
  }
  llvm_unreachable("every kind is handled");
}

Type::Layout Type::computeStructLayout() const {
  Layout result;
  for (const Field& field : fields_) {
    result.offsets.push_back(llvm::alignTo(result.size, field.type->alignment()));
    result.size = result.offsets.back() + field.type->size();
    result.alignment = std::max(result.alignment, field.type->alignment());
    result.holdsPointers |= field.type->holdsPointers();
    result.holdsArray |= field.type->holdsArray();
  }
  // Even empty structs have distinct addresses.
  result.size = llvm::alignTo(std::max<uint64_t>(result.size, 1), result.alignment);
  return result;
}

std::string Type::text() const {
  switch (kind_) {
  case TypeKind::Void: return "void";
  case TypeKind::Bool: return "bool";
  case TypeKind::Integer: return (isSigned_ ? "i" : "u") + std::to_string(count_);
  case TypeKind::BigInteger: return "big";
  case TypeKind::Dynamic: return "dyn";
  case TypeKind::Float: return "f64";
  case TypeKind::String: return "str";
  case TypeKind::Pointer: return "*" + inner_->text();
  case TypeKind::Slice: return "[]" + inner_->text();
  case TypeKind::Array: return "[" + std::to_string(count_) + "]" + inner_->text();
  case TypeKind::Struct: return "$" + name_;
  case TypeKind::Function: {
    auto texts = llvm::map_range(parameters_, [](const Type* type) { return type->text(); });
    return "fn(" + llvm::join(texts, ", ") + ") -> " + inner_->text();
  }
  }
  llvm_unreachable("every kind is handled");
}

TypeTable::TypeTable()
    : void_(intern(TypeKind::Void)), bool_(intern(TypeKind::Bool, nullptr, 1)),
      u8_(integer(8, false)), i32_(integer(32, true)), i64_(integer(64, true)),
      f64_(intern(TypeKind::Float)), string_(intern(TypeKind::String)),
      big_(intern(TypeKind::BigInteger, nullptr, 0, true)), dynamic_(intern(TypeKind::Dynamic)) {}

bool TypeTable::hasInteger(unsigned bits, bool isSigned) {
  return llvm::isPowerOf2_32(bits) && bits >= 8 && bits <= (isSigned ? 1024 : 64);
}

const Type* TypeTable::integer(unsigned bits, bool isSigned) {
  return intern(TypeKind::Integer, nullptr, bits, isSigned);
}

const Type* TypeTable::pointerTo(const Type* pointee) { return intern(TypeKind::Pointer, pointee); }

const Type* TypeTable::sliceOf(const Type* element) { return intern(TypeKind::Slice, element); }

const Type* TypeTable::arrayOf(const Type* element, uint64_t length) {
  return intern(TypeKind::Array, element, length);
}

const Type* TypeTable::function(const Type* result, llvm::ArrayRef<const Type*> parameters) {
  return intern(TypeKind::Function, result, 0, false, parameters);
}

const Type* TypeTable::structNamed(llvm::StringRef name) {
  Type*& type = structsByName_[name];
  if (!type) {
    type = &storage_.emplace_back();
    type->kind_ = TypeKind::Struct;
    type->name_ = name;
    structs_.push_back(type);
  }
  return type;
}

void TypeTable::setFields(const Type* structType, std::vector<Field> fields) {
  Type& type = *structsByName_.lookup(structType->name());
  type.fields_ = std::move(fields);
  type.fieldIndices_.clear();
  for (auto [index, field] : llvm::enumerate(type.fields_))
    type.fieldIndices_.try_emplace(field.name, index);
}

const Type* TypeTable::intern(TypeKind kind, const Type* inner, uint64_t count, bool isSigned,
                              llvm::ArrayRef<const Type*> parameters) {
  const Type*& known = interned_[Key(kind, inner, count, isSigned, parameters.vec())];
  if (!known) {
    Type& type = storage_.emplace_back();
    type.kind_ = kind;
    type.inner_ = inner;
    type.count_ = count;
    type.isSigned_ = isSigned;
    type.parameters_ = parameters.vec();
    known = &type;
  }
  return known;
}

// A depth-first search, in which a struct maps to false while it is on the path.
static void findCycles(const Type* structType, std::map<const Type*, bool>& finished,
                       std::vector<StructCycle>& cycles) {
  if (!finished.try_emplace(structType, false).second)
    return;
  for (auto [index, field] : llvm::enumerate(structType->fields())) {
    const Type* inner = field.type;
    while (inner->isArray())
      inner = inner->element();
    if (!inner->isStruct())
      continue;
    findCycles(inner, finished, cycles);
    if (!finished[inner])
      cycles.push_back({structType, static_cast<unsigned>(index)});
  }
  finished[structType] = true;
}

std::vector<StructCycle> TypeTable::findStructCycles() const {
  std::map<const Type*, bool> finished;
  std::vector<StructCycle> cycles;
  for (const Type* structType : structs_)
    findCycles(structType, finished, cycles);
  return cycles;
}

} // namespace tutti::ir
