// Makes lists and hashes, and emits the fast paths for their items and fields.
#include "codegen/emit/fast_paths.h"

namespace tutti::codegen {

using ir::Kinds;
using ir::Opcode;
using runtime::Hash;
using runtime::Keys;
using runtime::List;

// So that one piece of code makes both, and finds the values of both.
static_assert(sizeof(List) == sizeof(Hash) && offsetof(List, items) == offsetof(Hash, values));

constexpr Kinds indexable = Kinds::Collection | Kinds::String;

static llvm::MDNode* aliasTagForKey(const ir::Value* key, AliasInfo& aliasInfo) {
  const auto* name = std::get_if<llvm::StringRef>(key->asConstant());
  return name ? aliasInfo.forHashField(*name) : aliasInfo.forListItem();
}

llvm::Value* FunctionEmitter::emitLiteral(const Instruction& literal) {
  bool isHash = literal.opcode == Opcode::MakeHash;
  if ((isHash && !ir::makesRecord(literal)) || isOversized())
    return emitLiteralByCall(literal);

  AliasInfo& aliasInfo = module_.aliasInfo();
  uint64_t count = literal.operands.size() / (isHash ? 2 : 1);
  Value* block = callRuntime(ir::RuntimeId::allocate,
                             {{builder_.getInt64(sizeof(List) + count * sizeof(runtime::Dynamic))},
                              {builder_.getInt8(runtime::HoldsPointers)}});
  auto at = [&](uint64_t offset) {
    return builder_.CreateInBoundsPtrAdd(block, builder_.getInt64(offset));
  };
  auto setHeader = [&](uint64_t offset, Value* value) {
    builder_.CreateStore(value, at(offset))
        ->setMetadata(llvm::LLVMContext::MD_tbaa, aliasInfo.forCollectionHeader());
  };
  llvm::SmallVector<llvm::Constant*> keys;
  for (uint64_t index = 0; index < count; ++index) {
    const ir::Value* key = isHash ? literal.operands[2 * index] : nullptr;
    if (key)
      keys.push_back(llvm::cast<llvm::Constant>(valueOf(key)));
    store(at(sizeof(List) + index * sizeof(runtime::Dynamic)),
          literal.operands[isHash ? 2 * index + 1 : index],
          key ? aliasTagForKey(key, aliasInfo) : aliasInfo.forListItem());
  }
  // With no items, that address would be the next block's, and keep it alive.
  if (count != 0)
    setHeader(offsetof(List, items), at(sizeof(List)));
  if (isHash) {
    setHeader(offsetof(Hash, keys), module_.sharedKeys(keys));
  } else {
    setHeader(offsetof(List, length), builder_.getInt32(count));
    setHeader(offsetof(List, capacity), builder_.getInt32(count));
  }
  return makePair(
      builder_.CreatePtrToInt(block, builder_.getInt64Ty()),
      builder_.getInt64(llvm::to_underlying(isHash ? runtime::Tag::Hash : runtime::Tag::List)));
}

llvm::Value* FunctionEmitter::emitLiteralByCall(const Instruction& literal) {
  if (!literalBuffer_)
    literalBuffer_ = makeSlot(llvm::ArrayType::get(types_.dynamic(), ir::maxLiteralOperands));
  for (auto [index, item] : llvm::enumerate(literal.operands))
    store(builder_.CreateConstInBoundsGEP1_64(types_.dynamic(), literalBuffer_, index), item,
          nullptr);
  return callRuntime(literal.opcode == Opcode::MakeHash ? ir::RuntimeId::hash_of
                                                        : ir::RuntimeId::list_of,
                     {{makePair(literalBuffer_, builder_.getInt32(literal.operands.size()))}});
}

llvm::Value* FunctionEmitter::FastPaths::requireCollection(Kinds wanted, Kinds alsoValid) {
  return builder_.CreateIntToPtr(requireKinds(left_, wanted, alsoValid), builder_.getPtrTy());
}

llvm::Value* FunctionEmitter::FastPaths::loadHeader(Value* header, size_t offset,
                                                    llvm::Type* type) {
  llvm::LoadInst* load =
      builder_.CreateLoad(type, builder_.CreateInBoundsPtrAdd(header, builder_.getInt64(offset)));
  load->setMetadata(llvm::LLVMContext::MD_tbaa, aliasInfo_.forCollectionHeader());
  return load;
}

llvm::Value* FunctionEmitter::FastPaths::loadCount(Value* header, size_t offset) {
  return builder_.CreateZExt(loadHeader(header, offset, builder_.getInt32Ty()),
                             builder_.getInt64Ty());
}

void FunctionEmitter::FastPaths::storeLength(Value* list, Value* length) {
  Value* address = builder_.CreateInBoundsPtrAdd(list, builder_.getInt64(offsetof(List, length)));
  builder_.CreateStore(builder_.CreateTrunc(length, builder_.getInt32Ty()), address)
      ->setMetadata(llvm::LLVMContext::MD_tbaa, aliasInfo_.forCollectionHeader());
}

llvm::Value* FunctionEmitter::FastPaths::itemAt(Value* collection, Value* index) {
  return builder_.CreateInBoundsGEP(
      emitter_.types_.dynamic(), loadHeader(collection, offsetof(List, items), builder_.getPtrTy()),
      index);
}

llvm::Value* FunctionEmitter::FastPaths::accessItem(Value* item, llvm::MDNode* tag) {
  if (!instruction_.type->isVoid())
    return emitter_.loadParts(item, instruction_.type, tag);
  emitter_.store(item, instruction_.operands[2], tag);
  return nullptr;
}

void FunctionEmitter::FastPaths::addItemPaths() {
  if (!mayBe(right_, smallIntegers))
    return;
  if (mayBe(left_, Kinds::List))
    attempt([this] {
      Value* list = requireCollection(Kinds::List, indexable);
      Value* index = untagged(requireKinds(right_, smallIntegers, Kinds::Integer));
      require(builder_.CreateICmpULT(index, loadCount(list, offsetof(List, length))));
      return accessItem(itemAt(list, index), aliasInfo_.forListItem());
    });
  if (opcode_ == Opcode::GetItem && mayBe(left_, Kinds::String))
    addCharacterPath();
}

void FunctionEmitter::FastPaths::addFieldPath() {
  attempt([this] {
    bool isNamed = std::holds_alternative<llvm::StringRef>(*right_->asConstant());
    Value* collection = isNamed ? requireCollection(Kinds::Hash, Kinds::None)
                                : requireCollection(Kinds::List, indexable);
    Value* index = builder_.getInt64(instruction_.fieldIndex());
    if (!instruction_.has(ir::Attributes::Present)) {
      // Equal literals share their bytes, so the key is most likely the very same two words.
      Value* keys = loadHeader(collection, offsetof(Hash, keys), builder_.getPtrTy());
      require(builder_.CreateICmpULT(index, loadCount(keys, offsetof(Keys, used))));
      size_t offset = sizeof(Keys) + instruction_.fieldIndex() * sizeof(runtime::Dynamic);
      for (Value* word : {payloadOf(right_), tagOf(right_)}) {
        require(builder_.CreateICmpEQ(loadHeader(keys, offset, word->getType()), word));
        offset += sizeof(uint64_t);
      }
    }
    return accessItem(itemAt(collection, index), aliasTagForKey(right_, aliasInfo_));
  });
}

void FunctionEmitter::FastPaths::addPushPath() {
  attempt([this] {
    Value* list = requireCollection(Kinds::List, Kinds::None);
    Value* length = loadCount(list, offsetof(List, length));
    require(builder_.CreateICmpULT(length, loadCount(list, offsetof(List, capacity))));
    emitter_.store(itemAt(list, length), right_, aliasInfo_.forListItem());
    storeLength(list, builder_.CreateAdd(length, builder_.getInt64(1)));
    return emitter_.valueOf(left_);
  });
}

void FunctionEmitter::FastPaths::addPopPath() {
  attempt([this] {
    Value* list = requireCollection(Kinds::List, Kinds::None);
    Value* length = loadCount(list, offsetof(List, length));
    require(builder_.CreateIsNotNull(length));
    length = builder_.CreateSub(length, builder_.getInt64(1));
    storeLength(list, length);
    Value* item = itemAt(list, length);
    Value* last = emitter_.loadParts(item, instruction_.type, aliasInfo_.forListItem());
    // What lies past the length is nil.
    emitter_.storeParts(item, llvm::Constant::getNullValue(last->getType()), instruction_.type,
                        aliasInfo_.forListItem());
    return last;
  });
}

void FunctionEmitter::FastPaths::addLengthPaths() {
  if (mayBe(left_, Kinds::List))
    attempt([this] {
      Value* list = requireCollection(Kinds::List, indexable);
      return boxSmall(builder_.CreateShl(loadCount(list, offsetof(List, length)), 1));
    });
  if (mayBe(left_, Kinds::String))
    addStringLengthPath();
}

} // namespace tutti::codegen
