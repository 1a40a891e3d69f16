// One case for each kind of type. The layouts of strings and dynamic values come from
// runtime/abi/layouts.h.
#include "codegen/debug/debug_types.h"

#include "runtime/abi/layouts.h"

namespace tutti::codegen {
namespace {

namespace dwarf = llvm::dwarf;
using llvm::DINode;
using llvm::DIType;
using View = ir::SourceType::View;

constexpr uint64_t bitsIn(uint64_t bytes) { return 8 * bytes; }

} // namespace

DIType* DebugTypes::describe(const ir::Type* type) {
  if (DIType* known = described_.lookup(type))
    return known;
  DIType* translation = translate(type);
  return described_[type] = translation;
}

DIType* DebugTypes::describe(const ir::SourceType& type) {
  DIType* described = describe(type.innermost);
  for (View view : type.views)
    described = apply(view, described, type.innermost->size());
  return described;
}

DIType* DebugTypes::translate(const ir::Type* type) {
  switch (type->kind()) {
  case ir::TypeKind::Void: return nullptr;
  case ir::TypeKind::Bool: return number(nameOf(type), type->size(), dwarf::DW_ATE_boolean);
  case ir::TypeKind::Float: return number(nameOf(type), type->size(), dwarf::DW_ATE_float);
  case ir::TypeKind::Integer:
    return number(nameOf(type), type->size(),
                  type->isSigned()    ? dwarf::DW_ATE_signed
                  : type->size() == 1 ? dwarf::DW_ATE_unsigned_char
                                      : dwarf::DW_ATE_unsigned);
  case ir::TypeKind::BigInteger:
    return alias(nameOf(type), record("tutti_big", type->size(),
                                      {{"word", number("long", 8, dwarf::DW_ATE_signed), 0}}));
  case ir::TypeKind::String: return alias(nameOf(type), describeString());
  case ir::TypeKind::Dynamic: return alias(nameOf(type), describeDynamic());
  case ir::TypeKind::Pointer: return pointerTo(describe(type->pointee()));
  case ir::TypeKind::Function: return pointerTo(signature(type));
  case ir::TypeKind::Slice:
    return record(
        "tutti_slice", type->size(),
        {{"elements", pointerTo(describe(type->element())), offsetof(runtime::Slice, elements)},
         {"length", number("int", 4, dwarf::DW_ATE_signed), offsetof(runtime::Slice, length)}});
  case ir::TypeKind::Array: return arrayOf(describe(type->element()), type->length(), type->size());
  case ir::TypeKind::Struct:
    unfinishedStructs_.push_back(type);
    return llvm::MDNode::replaceWithDistinct(llvm::TempDICompositeType(
        builder_.createReplaceableCompositeType(dwarf::DW_TAG_structure_type, type->name(), nullptr,
                                                nullptr, 0, 0, bitsIn(type->size()), 0,
                                                DINode::FlagZero)));
  }
  llvm_unreachable("every kind is handled");
}

DIType* DebugTypes::apply(View view, DIType* inner, uint64_t innerSize) {
  switch (view) {
  case View::Truth: return number("bool", innerSize, dwarf::DW_ATE_boolean);
  case View::Character: return alias("tutti_character", inner);
  case View::Pointer: return pointerTo(inner);
  case View::Block: return alias("tutti_array", pointerTo(inner));
  case View::Nullable:
    return record(
        "tutti_nullable", innerSize + 1,
        {{"value", inner, 0}, {"isNull", number("bool", 1, dwarf::DW_ATE_boolean), innerSize}});
  }
  llvm_unreachable("every view is handled");
}

DIType* DebugTypes::describeString() {
  using runtime::String;
  using runtime::StringBuffer;
  DIType* bytes = arrayOf(number("char", 1, dwarf::DW_ATE_unsigned_char), 0, 0);
  DIType* buffer =
      record("tutti_buffer", sizeof(StringBuffer), {{"bytes", bytes, sizeof(StringBuffer)}});
  return record("tutti_string", sizeof(String),
                {{"buffer", pointerTo(buffer), offsetof(String, buffer)},
                 {"length", number("int", 4, dwarf::DW_ATE_signed), offsetof(String, length)}});
}

DIType* DebugTypes::describeDynamic() {
  using runtime::Dynamic;
  using runtime::Tag;
  llvm::SmallVector<llvm::Metadata*> tags;
  for (auto [name, tag] : {std::pair("nil", Tag::Nil), std::pair("bool", Tag::Bool),
                           std::pair("small", Tag::Small), std::pair("big", Tag::Big),
                           std::pair("float", Tag::Float), std::pair("string", Tag::String),
                           std::pair("list", Tag::List), std::pair("hash", Tag::Hash)})
    tags.push_back(
        builder_.createEnumerator(std::string("tutti_is_") + name, static_cast<uint64_t>(tag)));
  DIType* integer = number("int", 4, dwarf::DW_ATE_signed);
  DIType* tag =
      builder_.createEnumerationType(nullptr, "tutti_tag", nullptr, 0, bitsIn(sizeof(Tag)), 0,
                                     builder_.getOrCreateArray(tags), integer);
  return record("tutti_dynamic", sizeof(Dynamic),
                {{"payload", number("long", 8, dwarf::DW_ATE_signed), offsetof(Dynamic, payload)},
                 {"tag", tag, offsetof(Dynamic, tag)},
                 {"length", integer, offsetof(Dynamic, length)}});
}

llvm::DISubroutineType* DebugTypes::signature(const ir::Type* functionType, unsigned convention) {
  llvm::SmallVector<llvm::Metadata*> parts = {describe(functionType->result())};
  for (const ir::Type* parameter : functionType->parameters())
    parts.push_back(describe(parameter));
  return builder_.createSubroutineType(builder_.getOrCreateTypeArray(parts), DINode::FlagZero,
                                       convention);
}

void DebugTypes::finish() {
  while (!unfinishedStructs_.empty()) {
    const ir::Type* type = unfinishedStructs_.back();
    unfinishedStructs_.pop_back();
    llvm::SmallVector<Member> members;
    for (auto [index, field] : llvm::enumerate(type->fields()))
      members.push_back({field.name, describe(field.type), type->fieldOffset(index)});
    llvm::cast<llvm::DICompositeType>(describe(type))->replaceElements(listMembers(members));
  }
}

std::string DebugTypes::nameOf(const ir::Type* type) const {
  std::string name = source_.typeNames.lookup(type);
  return name.empty() ? type->text() : name;
}

DIType* DebugTypes::number(llvm::StringRef name, uint64_t size, unsigned encoding) {
  return builder_.createBasicType(name, bitsIn(size), encoding);
}

DIType* DebugTypes::pointerTo(DIType* pointee) {
  return builder_.createPointerType(pointee, bitsIn(sizeof(void*)));
}

DIType* DebugTypes::arrayOf(DIType* element, uint64_t length, uint64_t size) {
  llvm::Metadata* range = builder_.getOrCreateSubrange(0, static_cast<int64_t>(length));
  return builder_.createArrayType(bitsIn(size), 0, element, builder_.getOrCreateArray(range));
}

DIType* DebugTypes::alias(llvm::StringRef name, DIType* type) {
  return builder_.createTypedef(type, name, nullptr, 0, nullptr);
}

DIType* DebugTypes::record(llvm::StringRef name, uint64_t size, llvm::ArrayRef<Member> members) {
  return builder_.createStructType(nullptr, name, nullptr, 0, bitsIn(size), 0, DINode::FlagZero,
                                   nullptr, listMembers(members));
}

llvm::DINodeArray DebugTypes::listMembers(llvm::ArrayRef<Member> members) {
  llvm::SmallVector<llvm::Metadata*> list;
  // A member of size zero is no bit-field, so its type gives its size.
  for (const Member& member : members)
    list.push_back(builder_.createMemberType(nullptr, member.name, nullptr, 0, 0, 0,
                                             bitsIn(member.offset), DINode::FlagZero, member.type));
  return builder_.getOrCreateArray(list);
}

} // namespace tutti::codegen
